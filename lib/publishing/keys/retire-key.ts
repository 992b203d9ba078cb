import { type Transaction, transaction } from '@/lib/db/client';
import type { RolloverCertificate } from '@/lib/db/generated/client';
import { Refusal } from '@/lib/errors';
import { lockFederation } from '@/lib/registry/settings/get-federation';
import { rolloverCertificate } from './certificates';
import { recordStep } from './record-step';

async function isStillPublished(
  tx: Transaction,
  { fingerprint, since }: RolloverCertificate,
  now: Date,
): Promise<boolean> {
  const last = await tx.publication.findFirst({ select: { createdAt: true }, orderBy: { id: 'desc' } });
  if (last && last.createdAt < since) return true;
  const where = { signer: fingerprint, body: { not: null }, validUntil: { gt: now } };
  return (await tx.signedEntity.count({ where })) > 0;
}

/** Ends a rollover, or with `next` cancels it. The key is left for the operator to destroy. Returns the fingerprint. */
export function retireKey({ next, force }: { next?: boolean; force?: boolean }, now = new Date()): Promise<string> {
  return transaction(async (tx) => {
    await lockFederation(tx);
    const other = await rolloverCertificate(tx);
    if (next && other?.state !== 'next') throw new Refusal('conflict', 'No certificate is announced.');
    if (!other) throw new Refusal('conflict', 'There is no previous certificate. Announce the next one, and switch.');
    if (!next && other.state === 'next')
      throw new Refusal('conflict', 'Switch to the announced certificate first, or withdraw it with --next.');
    if (!next && !force && (await isStillPublished(tx, other, now)))
      throw new Refusal(
        'conflict',
        'Metadata that the previous key signed is still published. Wait for the worker, run `fedreg publish`, or add --force.',
      );

    const { fingerprint, state } = other;
    await tx.rolloverCertificate.update({ where: { fingerprint }, data: { state: 'retired', since: now } });
    await recordStep(
      tx,
      'signing-key.retired',
      { before: { certificate: fingerprint, state }, after: { certificate: fingerprint, state: 'retired' } },
      {
        subject: `The ${state} signing certificate was retired`,
        body: `Its SHA-256 fingerprint is ${fingerprint}.\n\nAsk members to stop trusting it.`,
      },
    );
    return fingerprint;
  });
}
