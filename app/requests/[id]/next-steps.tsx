import type { ReactNode } from 'react';
import { NextRequest } from '@/components/request/next-request';
import { buttonClass } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { TextArea } from '@/components/ui/field';
import { ActionButton } from '@/components/ui/form';
import { ButtonLink, Link } from '@/components/ui/link';
import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import { nextInQueue } from '@/lib/registry/requests/list-requests';
import { authorOf } from '@/lib/registry/requests/lock-request';
import type { RequestView } from '@/lib/registry/requests/review/view-request';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { canBeClosed, canMove, isEditable, isOpen } from '@/lib/registry/workflow/transitions';
import { closeAction, releaseAction, reopenAction, sendBackAction, withdrawAction } from '../actions';

interface NextStepsProps {
  actor: Actor;
  view: RequestView;
}

/** The buttons for what this person can do with the request now. */
export async function NextSteps({ actor, view: { request, submitted } }: NextStepsProps): Promise<ReactNode> {
  const { id: requestId, number, status, revisionDigest, entity } = request;
  const own = may(actor, authorOf(request), entity.organisationId);

  const reviews = may(actor, 'request.decide');
  const releases = status === 'approved' && may(actor, 'request.release');
  const since = submitted?.revision.createdAt ?? request.statusAt;
  const next = reviews && !own ? await nextInQueue(actor, { id: requestId, since }) : null;
  const primary = buttonClass({ variant: 'primary' });
  const reason = <TextArea name="reason" label="Reason" help="The registrant reads it." />;
  return (
    <>
      {own && isEditable(status) && (
        <Link href={`/requests/${requestId}/edit`} className={primary}>
          Edit the request
        </Link>
      )}
      {reviews && status === 'submitted' && !submitted?.obstacle && (
        <a href="#decision" className={primary}>
          Go to your decision
        </a>
      )}
      {releases && !submitted?.obstacle && (
        <ActionButton
          label="Release"
          action={releaseAction}
          values={{ requests: [{ requestId, revisionDigest }] }}
          variant="primary"
        />
      )}
      {releases && (
        <ConfirmDialog
          label="Send back"
          question={`Send request ${number} back?`}
          action={sendBackAction}
          values={{ requestId, revisionDigest }}
        >
          <p>
            {removesEntity(request)
              ? 'The removal is turned down, and the entity stays.'
              : 'It returns to its author, and needs a new approval.'}
          </p>
          {reason}
        </ConfirmDialog>
      )}
      {reviews && !own && canBeClosed(request) && (
        <ConfirmDialog
          label="Close"
          variant="danger"
          question={`Close request ${number}?`}
          action={closeAction}
          values={{ requestId }}
        >
          <p>This ends the request, so that it holds up no other.</p>
          {reason}
        </ConfirmDialog>
      )}
      {own && canMove(request, 'draft') && (
        <ConfirmDialog
          label="Take back to edit"
          question={`Take request ${number} back?`}
          action={reopenAction}
          values={{ requestId }}
        >
          <p>It becomes a draft again. Once you submit it anew, it needs a new review.</p>
        </ConfirmDialog>
      )}
      {own && isOpen(status) && (
        <ConfirmDialog
          label="Withdraw"
          variant="quiet"
          question={`Withdraw request ${number}?`}
          action={withdrawAction}
          values={{ requestId }}
        >
          <p>It cannot be opened again. You can always start a new one.</p>
        </ConfirmDialog>
      )}
      {next && <NextRequest {...next} focus={submitted?.revision.decision?.reviewer.id === actor.id} />}
      {reviews && !own && !next && status !== 'submitted' && (
        <ButtonLink href="/staff/requests">Back to the queue</ButtonLink>
      )}
      {entity.registeredAt && <ButtonLink href={`/entities/${entity.key}`}>See the entity</ButtonLink>}
    </>
  );
}
