import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/form';
import { NarrowPage } from '@/components/ui/narrow-page';
import { db } from '@/lib/db/client';
import { findContactLink } from '@/lib/registry/organisations/contacts/confirm-contact';
import type { QueryProps } from '@/lib/web/page';
import { confirmContactAction } from '../actions';

export const metadata = { title: 'Confirm a contact address' };

/** Only the button confirms, so an email scanner that opens the link confirms nothing. */
export default async function ConfirmContactPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const token = (await searchParams).token?.toString() ?? '';
  const link = await findContactLink(db(), token);
  if (!link)
    return (
      <NarrowPage
        title="This link does not work"
        lead="It is incomplete or has expired. Ask the organisation to send a new one."
      />
    );

  const address = <strong className="wrap-anywhere text-ink">{link.email}</strong>;
  const { legalName } = link.organisation;
  if (link.confirmedAt)
    return (
      <NarrowPage
        title="The address is confirmed"
        lead={
          <>
            Thank you. {address} is a confirmed contact of {legalName}. You can close this page.
          </>
        }
      />
    );
  return (
    <NarrowPage
      title="Confirm a contact address"
      lead={
        <>
          {legalName} gives {address} as a contact in its SAML metadata. If that is wrong, close this page.
        </>
      }
    >
      <ActionButton
        label="Confirm this address"
        action={confirmContactAction}
        values={{ token }}
        className="w-full"
        variant="primary"
      />
    </NarrowPage>
  );
}
