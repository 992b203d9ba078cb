import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { type Transaction, transaction } from '@/lib/db/client';
import type { NameChange, Separation } from '@/lib/db/generated/client';
import { isDuplicate } from '@/lib/db/is-duplicate';
import { found, invalidField, Refusal } from '@/lib/errors';
import { id, text } from '@/lib/input';
import { representativesOf, tell } from '@/lib/mail/tell';
import { getFederation, getProfile } from '@/lib/registry/settings/get-federation';
import { rename } from '../details';
import { proofDocuments } from '../documents/needed-documents';
import { assertWaiting, lockOrganisation } from '../lock-organisation';

export const decideNameChangeInput = z.object({
  nameChangeId: id,
  verdict: z.enum(['approved', 'rejected']),
  reason: text(4000).trim().default(''),
});

/** Why separation of duties keeps this reviewer from deciding, or null where it does not. */
export function whyNotAllowedToDecide(separation: Separation, actor: Actor, change: NameChange): string | null {
  if (separation === 'off') return null;
  if (change.askerId === actor.id) return 'You asked for this change, so another reviewer must decide it.';
  if (actor.organisationIds.includes(change.organisationId))
    return 'This is your own organisation, so another reviewer must decide it.';
  return null;
}

async function apply(tx: Transaction, { organisationId, legalName, proofKind, documentId }: NameChange): Promise<void> {
  await rename(tx, organisationId, legalName).catch((error: unknown) => {
    if (!isDuplicate(error)) throw error;
    throw new Refusal('conflict', 'Another organisation has since registered under this name.');
  });
  await tx.organisation.update({ where: { id: organisationId }, data: { proofKind } });
  const { paperwork } = await getProfile(tx);
  await tx.document.updateMany({
    where: { organisationId, requestId: null, removedAt: null, kind: { in: proofDocuments(paperwork) } },
    data: { removedAt: new Date() },
  });
  await tx.document.updateMany({ where: { id: documentId }, data: { removedAt: null } });
}

export function decideNameChange(
  actor: Actor,
  { nameChangeId, verdict, reason }: z.infer<typeof decideNameChangeInput>,
): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'name-change.decide');
    const where = { id: nameChangeId };
    const { organisationId } = found(await tx.nameChange.findUnique({ where }), 'change of name');
    const old = await lockOrganisation(tx, organisationId);
    const change = await tx.nameChange.findUniqueOrThrow({ where });
    const refusal = whyNotAllowedToDecide((await getFederation(tx)).separation, actor, change);
    if (refusal) throw new Refusal('forbidden', refusal);
    assertWaiting(change, 'change of name');
    const approved = verdict === 'approved';
    if (!approved && !reason) throw invalidField('reason', 'Say why you reject the change of name.');

    if (approved) await apply(tx, change);
    await tx.nameChange.update({
      where,
      data: { outcome: approved ? 'accepted' : 'rejected', reason, closedAt: new Date() },
    });
    const outcome = approved
      ? `${old.legalName} is now registered as ${change.legalName}. Published metadata does not change by itself: ask for a change to each entity that gives the old name.`
      : `${old.legalName} keeps its name.`;
    await tell(tx, actor, representativesOf(organisationId), {
      subject: approved
        ? `The change of name to ${change.legalName} was approved`
        : `The change of name to ${change.legalName} was rejected`,
      body: reason ? `${outcome}\n\nReason: ${reason}` : outcome,
      path: `/organisations/${organisationId}`,
    });
    await audit(tx, actor, `name-change.${verdict}`, {
      organisationId,
      before: { legalName: old.legalName, proofKind: old.proofKind },
      after: { legalName: change.legalName, proofKind: change.proofKind, reason },
    });
  });
}
