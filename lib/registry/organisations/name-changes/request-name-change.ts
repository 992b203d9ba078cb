import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { limit } from '@/lib/auth/rate-limit';
import { transaction } from '@/lib/db/client';
import { invalidField, Refusal } from '@/lib/errors';
import { id, optional } from '@/lib/input';
import { representativesOf, tell } from '@/lib/mail/tell';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { detailsInput, findByLegalName } from '../details';
import { inspectFile } from '../documents/inspect-file';
import { plainProof } from '../documents/needed-documents';
import { lockFor } from '../lock-organisation';

const fileAdvice = 'Choose a document that shows the new name.';

export const requestNameChangeInput = z.object({
  organisationId: id,
  legalName: detailsInput.shape.legalName,
  proofKind: optional(z.string()),
  file: z.file(fileAdvice).min(1, fileAdvice),
});

/** The name and its proof stay as they are until a reviewer approves. Returns the change's id. */
export async function requestNameChange(
  actor: Actor,
  { organisationId, legalName, proofKind, file }: z.infer<typeof requestNameChangeInput>,
): Promise<string> {
  await limit('uploads', actor.id);
  return transaction(async (tx) => {
    const { legalName: oldName } = await lockFor(tx, actor, 'organisation.act', organisationId);
    if ((await tx.nameChange.count({ where: { organisationId, outcome: 'waiting' } })) > 0)
      throw new Refusal('conflict', 'A change of name is already waiting for review. Withdraw it first.');
    if (legalName === oldName) throw invalidField('legalName', 'This is the current name. Enter the new one.');
    const holder = await findByLegalName(tx, legalName);
    if (holder && holder.id !== organisationId)
      throw invalidField('legalName', 'Another organisation is registered under this name. Ask the federation.');
    const { proofs } = (await getProfile(tx)).paperwork;
    const proof = proofs.find(({ id }) => id === proofKind);
    if (proofs.length > 0 && !proof) throw invalidField('proofKind', 'Choose one of the listed proofs.');

    const inspected = await inspectFile(file);
    const kind = proof?.document ?? plainProof;
    const document = await tx.document.create({
      data: { ...inspected, organisationId, kind, uploadedById: actor.id, removedAt: new Date() },
      select: { id: true },
    });
    const change = await tx.nameChange.create({
      data: { organisationId, legalName, proofKind: proof?.id, documentId: document.id, askerId: actor.id },
    });
    const reviewers = { roles: { has: 'reviewer' } } as const;
    const recipients = { OR: [reviewers, representativesOf(organisationId)] };
    await tell(tx, actor, recipients, {
      subject: `A change of name for ${oldName} is waiting for review`,
      body: `${actor.email} asks to change the legal name of ${oldName} to ${legalName}.`,
      path: `/organisations/${organisationId}`,
    });
    await audit(tx, actor, 'name-change.requested', {
      organisationId,
      before: { legalName: oldName },
      after: { legalName, proofKind: change.proofKind, sha256: inspected.sha256 },
    });
    return change.id;
  });
}
