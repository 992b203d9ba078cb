import { MailCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { ActionButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { Pager } from '@/components/ui/pager';
import { Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { UndeliveredReason } from '@/lib/db/generated/enums';
import { keptDays, listUndeliveredEmails, undeliveredFilter } from '@/lib/registry/emails/undelivered-emails';
import { pathWith, type QueryProps, readFilter, signedIn } from '@/lib/web/page';
import { dismissEmailsAction } from './actions';

export const metadata = { title: 'Undelivered emails' };

const reasons: Record<UndeliveredReason, string> = {
  unknown_recipient: 'The mailbox does not exist.',
  refused: 'The mail server refused this email for five days.',
  link_expired: 'The sign-in link expired or was revoked before it could be sent.',
};

export default async function UndeliveredEmailsPage(props: QueryProps): Promise<ReactNode> {
  const actor = await signedIn('registry.view');
  const { filter } = await readFilter(undeliveredFilter, props);
  const { items, total } = await listUndeliveredEmails(actor, filter);
  return (
    <>
      <PageHeader
        title="Undelivered emails"
        actions={
          items.length > 1 && (
            <ActionButton
              label="Dismiss all on this page"
              action={dismissEmailsAction}
              values={{ emailIds: items.map(({ id }) => id) }}
            />
          )
        }
      >
        The portal has stopped trying to send these emails. If one matters, contact its recipient in another way. Each
        is listed for {keptDays} days, or until you dismiss it.
      </PageHeader>
      <Card flush>
        {items.length === 0 ? (
          <EmptyState icon={MailCheck} title="No undelivered emails here">
            Emails that are still being tried are not listed.
          </EmptyState>
        ) : (
          <Table label="Undelivered emails" columns={['Email', 'Given up', 'Reason and last reply', 'Action']}>
            {items.map(({ id, recipient, subject, givenUpAt, reason, reply }) => (
              <tr key={id}>
                <td className="wrap-anywhere sm:w-1/3">
                  <p className="font-medium">{recipient}</p>
                  <p className="text-muted">{subject}</p>
                </td>
                <td>
                  <Time value={givenUpAt} />
                </td>
                <td>
                  <div className="min-w-0">
                    <p>{reasons[reason]}</p>
                    {reply && <p className="font-mono text-xs wrap-anywhere text-muted">{reply}</p>}
                  </div>
                </td>
                <td>
                  <ActionButton
                    label="Dismiss"
                    action={dismissEmailsAction}
                    values={{ emailIds: [id] }}
                    small
                    aria-label={`Dismiss the email to ${recipient}`}
                  />
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Pager page={filter.page} total={total} href={(page) => pathWith('/staff/emails', { page })} />
    </>
  );
}
