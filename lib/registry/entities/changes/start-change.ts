import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { attestationsFor, type Paperwork } from '@/lib/compliance/model/paperwork';
import { asJson } from '@/lib/db/as-json';
import { type Transaction, transaction } from '@/lib/db/client';
import type { RequestKind } from '@/lib/db/generated/enums';
import { found } from '@/lib/errors';
import { digest, id } from '@/lib/input';
import { emptyForm } from '@/lib/registry/requests/drafts/draft-form';
import type { DraftForm } from '@/lib/registry/requests/drafts/form-schema';
import { readRevision, type StoredRevision } from '@/lib/registry/revisions/revision';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { kindOf } from '@/lib/registry/workflow/kinds';
import {
  assertNoOpenRequest,
  entitySubject,
  lockEntity,
  type RegisteredEntity,
  staffActionInput,
} from '../lock-entity';
import { tellOwners } from '../tell-owners';

/** The form of a change starts as the released revision left it. */
function formFrom({ submission, decision }: StoredRevision, legalName: string, paperwork: Paperwork): DraftForm {
  const granted = decision?.review.granted.map(({ uri }) => uri) ?? [];
  const form: DraftForm = {
    ...emptyForm,
    answers: Object.fromEntries(submission.answers.filter(({ value }) => value).map(({ id, value }) => [id, value])),
    interfederation: submission.interfederation,
    categories: Object.fromEntries(submission.categories.map(({ uri }) => [uri, granted.includes(uri)])),
  };
  // A new owner must make its own declarations. A declaration whose text has changed must be confirmed again too.
  if (submission.organisation.legalName !== legalName) return form;
  const asked = attestationsFor(paperwork, ['idp', 'sp', 'aa']);
  const attested = submission.attestations
    .filter(({ requirement, text }) => asked.some((one) => one.requirement === requirement && one.text.includes(text)))
    .map(({ requirement }) => requirement);
  const evidence = Object.entries(submission.scopeEvidence).flatMap(([scope, why]) =>
    why === 'control' ? [] : [[scope, why] as const],
  );
  return { ...form, attested, scopeEvidence: Object.fromEntries(evidence) };
}

/** The documents of the released revision stay valid, so they need not be uploaded again. */
async function carryDocuments(
  tx: Transaction,
  base: StoredRevision,
  requestId: string,
  organisationId: string,
): Promise<void> {
  const ids = base.submission.documents.filter(({ owner }) => owner === 'request').map((document) => document.id);
  for (const { id: _own, ...document } of await tx.document.findMany({ where: { id: { in: ids }, organisationId } }))
    await tx.document.createMany({ data: { ...document, requestId, removedAt: null } });
}

interface Opening {
  kind: RequestKind;
  purpose?: string;
  /** The draft's metadata. Unless given, it is that of the released revision. */
  text?: string;
  replacedKey?: string;
}

/** Opens a draft for a registered entity, with the form of its released revision. Returns the request's id. */
export async function openChange(
  tx: Transaction,
  actor: Actor | null,
  entity: RegisteredEntity,
  opening: Opening,
): Promise<string> {
  await assertNoOpenRequest(tx, entity);
  const base = await readRevision(tx, entity.releasedDigest);
  const { kind, purpose = '', text = base.xml, replacedKey } = opening;
  const authorIds = kindOf(opening).author === 'staff' && actor ? [actor.id] : [];
  const form = formFrom(base, entity.organisation.legalName, (await getProfile(tx)).paperwork);
  const { id: requestId } = await tx.request.create({
    data: {
      kind,
      purpose,
      replacedKey,
      authorIds,
      entityKey: entity.key,
      openFor: entity.key,
      draftText: text,
      draftForm: asJson(form),
    },
    select: { id: true },
  });
  await carryDocuments(tx, base, requestId, entity.organisationId);
  await audit(tx, actor, 'request.created', {
    ...entitySubject(entity),
    requestId,
    after: { status: 'draft', kind, ...(purpose && { reason: purpose }) },
  });
  return requestId;
}

/** `from` is an earlier revision of the entity, to start from. */
export const startChangeInput = z.object({ entityKey: id, from: digest.optional() });

export function startChange(actor: Actor, { entityKey, from }: z.infer<typeof startChangeInput>): Promise<string> {
  return transaction(async (tx) => {
    const entity = await lockEntity(tx, actor, 'organisation.act', entityKey);
    const where = { digest: from, request: { entityKey } };
    const old = from ? found(await tx.revision.findFirst({ where, select: { xml: true } }), 'revision') : undefined;
    return openChange(tx, actor, entity, { kind: 'change', text: old?.xml });
  });
}

/** A change that staff make. It is reviewed and released like any other. */
export function startAmendment(actor: Actor, { entityKey, reason }: z.infer<typeof staffActionInput>): Promise<string> {
  return transaction(async (tx) => {
    const entity = await lockEntity(tx, actor, 'entity.amend', entityKey);
    const requestId = await openChange(tx, actor, entity, { kind: 'amendment', purpose: reason });
    await tellOwners(tx, entity, {
      subject: (name) => `The federation's staff are amending ${name}`,
      body: `Reason: ${reason}`,
    });
    return requestId;
  });
}
