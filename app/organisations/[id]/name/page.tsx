import { forbidden, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { NameChangeForm } from '@/components/organisation/name-change-form';
import { NarrowPage } from '@/components/ui/narrow-page';
import { may } from '@/lib/auth/permissions';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { viewOrganisation } from '@/lib/registry/overviews/view-organisation';
import { type IdProps, load } from '@/lib/web/page';
import { requestNameChangeAction } from '../../actions';

export const metadata = { title: 'Change the legal name' };

export default async function NamePage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewOrganisation);
  const { id, legalName } = view.organisation;
  if (!may(actor, 'organisation.act', id)) forbidden();
  if (view.nameChange?.outcome === 'waiting') redirect(`/organisations/${id}`);
  const { proofs } = (await getProfile()).paperwork;
  return (
    <NarrowPage
      title="Change the legal name"
      lead={`A reviewer checks the new name against your proof. Until then you stay registered as ${legalName}.`}
    >
      <NameChangeForm organisationId={id} proofs={proofs} action={requestNameChangeAction} />
    </NarrowPage>
  );
}
