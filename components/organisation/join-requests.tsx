import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Form, SubmitButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import type { OrganisationView } from '@/lib/registry/overviews/view-organisation';
import type { Action } from '@/lib/web/action-result';

interface JoinRequestsProps {
  requests: OrganisationView['joinRequests'];
  actorId: string;
  decide?: Action;
}

export function JoinRequests({ requests, actorId, decide }: JoinRequestsProps): ReactNode {
  if (requests.length === 0) return null;
  return (
    <Card
      title="Requests to join"
      description="Anyone can ask. Approve only people whom you know to act for the organisation: they can change all its entities."
      flush
    >
      <ul className="divide-y">
        {requests.map(({ id, user, createdAt }) => (
          <li
            key={id}
            aria-label={user.email}
            className="flex flex-wrap items-center justify-between gap-3 px-5 py-3 text-sm"
          >
            <span className="min-w-0">
              <span className="block font-medium wrap-anywhere">{user.email}</span>
              <span className="text-muted">
                Asked on <Time value={createdAt} dateOnly />
              </span>
            </span>
            {decide && user.id === actorId && (
              <span className="text-muted">You asked, so someone else must decide.</span>
            )}
            {decide && user.id !== actorId && (
              <Form action={decide} values={{ joinRequestId: id }} className="flex flex-wrap gap-2">
                <SubmitButton small name="verdict" value="approved">
                  Approve
                </SubmitButton>
                <SubmitButton small name="verdict" value="rejected" variant="danger">
                  Reject
                </SubmitButton>
              </Form>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
