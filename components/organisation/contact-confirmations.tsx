import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Form, SubmitButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import { db } from '@/lib/db/client';
import type { ContactSummary } from '@/lib/metadata/entity/summary';
import { type ContactState, contactStates } from '@/lib/registry/organisations/contacts/confirmed-addresses';
import type { Action } from '@/lib/web/action-result';

interface ContactConfirmationsProps {
  organisationId: string;
  requestId: string;
  contacts: ContactSummary[];
  /** Sends a link. Without it, the card only shows the status of each address. */
  action?: Action;
}

function ContactStatus({ contact: { confirmedAt, askedAt } }: { contact: ContactState }): ReactNode {
  const date = confirmedAt ?? askedAt;
  if (!date) return <Badge tone="neutral">Not confirmed</Badge>;
  return (
    <Badge tone={confirmedAt ? 'good' : 'info'}>
      <span>
        {confirmedAt ? 'Confirmed' : 'Link sent'} on <Time value={date} dateOnly />
      </span>
    </Badge>
  );
}

/** It reads the confirmations itself, so the page must have checked that the viewer may see the organisation. */
export async function ContactConfirmations({
  organisationId,
  requestId,
  contacts,
  action,
}: ContactConfirmationsProps): Promise<ReactNode> {
  const states = await contactStates(db(), organisationId, contacts);
  if (states.length === 0) return null;
  return (
    <Card title="Contact addresses" description="Whoever reads a mailbox can confirm it by an emailed link." flush>
      <ul className="divide-y">
        {states.map((contact) => (
          <li
            key={contact.email}
            aria-label={contact.email}
            className="flex flex-wrap items-center gap-x-3 gap-y-2 px-5 py-3 text-sm"
          >
            <span className="min-w-0 flex-1 basis-48">
              <span className="block font-medium wrap-anywhere">{contact.email}</span>
              <span className="text-muted">{contact.types.join(', ')}</span>
            </span>
            <ContactStatus contact={contact} />
            {action && !contact.confirmedAt && (
              <Form
                action={action}
                values={{ requestId, email: contact.email }}
                done="The link is on its way."
                className="space-y-2"
              >
                <SubmitButton small variant="secondary">
                  {contact.askedAt ? 'Send again' : 'Send a link'}
                </SubmitButton>
              </Form>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
