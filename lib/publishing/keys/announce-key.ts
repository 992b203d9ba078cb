import { X509Certificate } from 'node:crypto';
import { resolvePolicy } from '@/lib/compliance/policy';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { getFederation, lockFederation } from '@/lib/registry/settings/get-federation';
import { createPrivateKey } from '@/lib/trust/key-store';
import { sameKey } from '@/lib/trust/signing-key';
import { noticeDays, rolloverCertificate } from './certificates';
import { adoptFirstCertificate } from './first-certificate';
import { makeCertificate } from './make-certificate';
import { recordStep } from './record-step';
import { proveKey, type StoredKey } from './usable-key';

export interface AnnounceInput {
  /** The certificate of an existing key. Without it, a new key is made. */
  certificate?: X509Certificate;
  /** Makes the key as a file even if an HSM is configured. */
  file?: boolean;
}

/** One rollover at a time. The previous certificate may be announced again, which is the way back from a switch. */
async function assertNoRollover(tx: Transaction, certificate?: X509Certificate): Promise<void> {
  const other = await rolloverCertificate(tx);
  if (other?.state === 'next')
    throw new Refusal(
      'conflict',
      'A certificate is already announced. Switch to it, or withdraw it with `fedreg key retire --next`.',
    );
  if (other && other.fingerprint !== certificate?.fingerprint256)
    throw new Refusal('conflict', 'The last rollover is not finished. Run `fedreg key retire` first.');
}

async function assertNew(tx: Transaction, certificate: X509Certificate, current: X509Certificate): Promise<void> {
  if (certificate.fingerprint256 === current.fingerprint256)
    throw new Refusal('conflict', 'This is the current certificate.');
  // A renewal keeps the current key, which an earlier certificate may have had too.
  if (sameKey(certificate.publicKey, current.publicKey)) return;
  const retired = await tx.rolloverCertificate.findMany({ where: { state: 'retired' } });
  if (retired.some(({ pem }) => sameKey(new X509Certificate(pem).publicKey, certificate.publicKey)))
    throw new Refusal('conflict', 'This key was retired, and members were told not to trust it. Use a new one.');
}

/** Publishes the next certificate. Where there is none at all yet, it becomes the current one. */
export async function announceKey(input: AnnounceInput, now = new Date()): Promise<StoredKey & { isFirst: boolean }> {
  const federation = await getFederation();
  // Also before the lock, so that a refusal leaves no unused key behind.
  await assertNoRollover(db(), input.certificate);
  const name = `signing-${now.toISOString().replace(/[-:.]/g, '')}`;
  const certificate = input.certificate ?? (await makeCertificate(await createPrivateKey(name, input), now));
  const isFirst = !federation.signingCertificate;
  // The next certificate need not be valid until the switch.
  const from = isFirst ? now : new Date(Math.max(now.getTime(), Date.parse(certificate.validFrom)));
  const key = await proveKey(certificate, () => resolvePolicy(federation), from);
  if (isFirst) {
    await adoptFirstCertificate(certificate);
    return { ...key, isFirst };
  }

  await transaction(async (tx) => {
    const { signingCertificate } = await lockFederation(tx);
    await assertNoRollover(tx, certificate);
    await assertNew(tx, certificate, new X509Certificate(signingCertificate ?? ''));
    const fingerprint = certificate.fingerprint256;
    const row = { fingerprint, pem: certificate.toString(), state: 'next' as const, since: now };
    await tx.rolloverCertificate.upsert({ where: { fingerprint }, create: row, update: row });
    await recordStep(
      tx,
      'signing-key.announced',
      { after: { certificate: fingerprint } },
      {
        subject: 'The next signing certificate is announced',
        body: `Its SHA-256 fingerprint is ${fingerprint}.\n\nAsk members to trust it beside the current one, and give them at least ${noticeDays} days.`,
      },
    );
  });
  return { ...key, isFirst };
}
