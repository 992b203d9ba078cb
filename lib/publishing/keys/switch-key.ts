import { X509Certificate } from 'node:crypto';
import { resolvePolicy } from '@/lib/compliance/policy';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { enqueue } from '@/lib/jobs/enqueue';
import { daysAfter } from '@/lib/text/dates';
import { lockFederation } from '@/lib/registry/settings/get-federation';
import { lockPublishing } from '../feeds/lock';
import { noticeDays, rolloverCertificate } from './certificates';
import { recordStep } from './record-step';
import { proveKey, type StoredKey } from './usable-key';

/** Makes the announced certificate the current one. It needs nothing of the old key, which may be lost. */
export function switchKey({ force = false }: { force?: boolean }, now = new Date()): Promise<StoredKey> {
  return transaction(async (tx) => {
    await lockPublishing(tx);
    const federation = await lockFederation(tx);
    const next = await rolloverCertificate(tx);
    if (next?.state !== 'next' || !federation.signingCertificate)
      throw new Refusal('conflict', 'No certificate is announced. Run `fedreg key announce` first.');
    const key = await proveKey(new X509Certificate(next.pem), () => resolvePolicy(federation), now);
    const due = daysAfter(next.since, noticeDays);
    if (now < due && !force)
      throw new Refusal(
        'conflict',
        `The next certificate was announced less than ${noticeDays} days ago, and members who do not trust it yet would get no more metadata. Wait until ${due.toISOString()}, or add --force.`,
      );

    const pem = federation.signingCertificate;
    const fingerprint = new X509Certificate(pem).fingerprint256;
    await tx.rolloverCertificate.update({
      where: { fingerprint: next.fingerprint },
      data: { fingerprint, pem, state: 'previous', since: now },
    });
    await tx.federation.updateMany({ data: { signingCertificate: next.pem } });
    await recordStep(
      tx,
      'signing-key.switched',
      { before: { certificate: fingerprint }, after: { certificate: next.fingerprint, early: now < due } },
      {
        subject: 'The signing key was switched',
        body: `Metadata is now signed under the certificate with the SHA-256 fingerprint ${next.fingerprint}.`,
      },
    );
    await enqueue(tx, 'publish', {});
    return key;
  });
}
