import type { ReactNode } from 'react';
import { DropTimeList } from '@/components/entity/drop-times';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Choice, TextArea } from '@/components/ui/field';
import type { Entity } from '@/lib/db/generated/client';
import type { DropTimes } from '@/lib/publishing/status/drop-times';
import { suspendAction } from '../actions';

/** `times` is null for an entity that is in no feed. */
export function SuspendDialog({ entity, times }: { entity: Entity; times: DropTimes | null }): ReactNode {
  return (
    <ConfirmDialog
      label="Suspend"
      variant="danger"
      question="Take it out of all feeds now?"
      action={suspendAction}
      values={{ entityKey: entity.key }}
    >
      {times ? (
        <>
          <p>Sign-in does not stop at once. If you suspend this entity now, members will have dropped it:</p>
          <DropTimeList times={times} />
        </>
      ) : (
        <p>This entity is in no feed now. While it is suspended, a new release does not publish it.</p>
      )}
      <p>
        {entity.releasedDigest
          ? 'You can reinstate it later.'
          : 'Its removal is already released, so you cannot reinstate it.'}
      </p>
      <TextArea name="reason" label="Reason" help="The owner reads it." />
      <Choice
        name="blockKeys"
        label="Its keys may be stolen: block them too"
        help="It can then come back only with new ones."
      />
    </ConfirmDialog>
  );
}
