import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import type { OrganisationView } from '@/lib/registry/overviews/view-organisation';
import type { Action } from '@/lib/web/action-result';

interface RepresentativesProps {
  view: OrganisationView;
  actorId: string;
  now: Date;
  /** Without them, it only shows the people. */
  actions?: Record<'invite' | 'revoke' | 'remove' | 'leave', Action>;
}

function Row({ email, note, children }: { email: string; note?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li aria-label={email} className="flex min-h-8 items-center justify-between gap-2">
      <span className="min-w-0 flex-1 wrap-anywhere">
        {email}
        {note && <span className="block text-muted">{note}</span>}
      </span>
      <div className="shrink-0">{children}</div>
    </li>
  );
}

export function Representatives({ view, actorId, now, actions }: RepresentativesProps): ReactNode {
  const { id: organisationId, legalName } = view.organisation;
  const alone = view.representatives.length === 1;
  return (
    <Card title="Representatives">
      <div className="space-y-4 text-sm">
        {view.representatives.length === 0 && (
          <p className="text-muted">Nobody represents this organisation. An admin can invite someone.</p>
        )}
        <ul className="space-y-2 empty:hidden">
          {view.representatives.map(({ id, email }) => (
            <Row
              key={id}
              email={email}
              note={id === actorId && (alone ? 'You. Invite a colleague, in case you are away.' : 'You')}
            >
              {actions && id === actorId && !alone && (
                <ConfirmDialog
                  small
                  variant="quiet"
                  label="Leave"
                  question={`Leave ${legalName}?`}
                  action={actions.leave}
                  values={{ organisationId }}
                >
                  <p>You lose access to its entities at once, and the invitations that you sent are revoked.</p>
                </ConfirmDialog>
              )}
              {actions && id !== actorId && (
                <ConfirmDialog
                  small
                  variant="quiet"
                  label="Remove"
                  question={`Remove ${email}?`}
                  action={actions.remove}
                  values={{ organisationId, userId: id }}
                >
                  <p>
                    They lose access at once and are told by email. The invitations that they sent are revoked.
                    {alone && ' Nobody will then represent the organisation.'}
                  </p>
                </ConfirmDialog>
              )}
            </Row>
          ))}
          {view.invitations.map(({ id, user, expires }) => (
            <Row
              key={id}
              email={user.email}
              note={
                <>
                  {expires > now ? 'Invited until' : 'Invitation expired on'} <Time value={expires} dateOnly />
                </>
              }
            >
              {actions && (
                <ConfirmDialog
                  small
                  variant="quiet"
                  label="Revoke"
                  question={`Revoke the invitation to ${user.email}?`}
                  action={actions.revoke}
                  values={{ invitationId: id }}
                >
                  <p>The link in their email stops working.</p>
                </ConfirmDialog>
              )}
            </Row>
          ))}
        </ul>
        {actions && (
          <Form
            action={actions.invite}
            values={{ organisationId }}
            resets
            done="The invitation is on its way."
            className="space-y-3 border-t pt-4"
          >
            <TextField name="email" type="email" label="Invite by email address" autoComplete="off" />
            <SubmitButton variant="secondary">Send invitation</SubmitButton>
          </Form>
        )}
      </div>
    </Card>
  );
}
