import type { ReactNode } from 'react';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Choice, ChoiceGroup, TextArea, TextField } from '@/components/ui/field';
import { ActionButton } from '@/components/ui/form';
import { ButtonLink } from '@/components/ui/link';
import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import { keyLabel } from '@/lib/metadata/entity/summary';
import type { EntityView } from '@/lib/registry/entities/view-entity';
import { isOpen } from '@/lib/registry/workflow/transitions';
import {
  blockKeyAction,
  moveEntityAction,
  reinstateAction,
  requestRemovalAction,
  startAmendmentAction,
  startChangeAction,
} from '../actions';

interface EntityActionsProps {
  actor: Actor;
  view: EntityView;
  suspend: ReactNode;
}

/** The buttons for what this person can do with a registered entity. */
export function EntityActions({ actor, view, suspend }: EntityActionsProps): ReactNode {
  const { key: entityKey, organisationId, suspendedAt, keyFingerprints } = view.entity;
  const values = { entityKey };
  const open = view.requests.find(({ status }) => isOpen(status));
  const own = may(actor, 'organisation.act', organisationId);
  const reason = <TextArea name="reason" label="Reason" help="The owner reads it." />;
  return (
    <>
      {open && (
        <ButtonLink href={`/requests/${open.id}`} variant={own ? 'primary' : 'secondary'}>
          Go to open request {open.number}
        </ButtonLink>
      )}
      {own && !open && (
        <>
          <ActionButton label="Ask for a change" action={startChangeAction} values={values} variant="primary" />
          <ButtonLink href={`/entities/${entityKey}/rollover`}>Replace a certificate</ButtonLink>
          <ConfirmDialog
            label="Ask for removal"
            variant="quiet"
            question="Ask to remove this entity?"
            action={requestRemovalAction}
            values={values}
          >
            <p>Once that is approved and released, nobody can sign in with it.</p>
            <TextArea name="reason" label="Reason" />
          </ConfirmDialog>
        </>
      )}
      {may(actor, 'entity.suspend') &&
        (suspendedAt ? (
          <ConfirmDialog
            label="Reinstate"
            question="Put it back in the feeds?"
            action={reinstateAction}
            values={values}
          >
            <p>
              {view.released?.findings.some(({ rule }) => rule === 'key/not-blocked')
                ? 'It cannot come back yet: it has a blocked key. Release a change that replaces the key first.'
                : 'The revision that this page shows is published again at once.'}
            </p>
            {reason}
          </ConfirmDialog>
        ) : (
          suspend
        ))}
      {may(actor, 'key.block') && keyFingerprints.length > 0 && (
        <ConfirmDialog label="Block a key" question="Which key is compromised?" action={blockKeyAction} values={{}}>
          <p>No request with it can pass. Entities that have it stay in the feeds until you suspend them.</p>
          <ChoiceGroup name="fingerprint" label="Key">
            {view.released?.summary.keys.map((key, index) => (
              <Choice
                key={index}
                type="radio"
                name="fingerprint"
                value={key.keyFingerprint}
                defaultChecked={keyFingerprints.length === 1}
                label={keyLabel(key)}
                help={<span className="identifier">{key.keyFingerprint}</span>}
              />
            ))}
          </ChoiceGroup>
          {reason}
        </ConfirmDialog>
      )}
      {may(actor, 'entity.amend') && !open && (
        <ConfirmDialog
          label="Amend"
          question="Change this entity for its owner?"
          action={startAmendmentAction}
          values={values}
        >
          <p>The owner is told. Your change is reviewed and released as any other.</p>
          {reason}
        </ConfirmDialog>
      )}
      {may(actor, 'entity.move') && !open && (
        <ConfirmDialog
          label="Move"
          question="Move it to another organisation?"
          action={moveEntityAction}
          values={values}
        >
          <p>That organisation gets the entity and its history. The metadata stays as it is.</p>
          <TextField name="legalName" label="Legal name of the new organisation" />
          {reason}
        </ConfirmDialog>
      )}
    </>
  );
}
