import type { X509Certificate } from 'node:crypto';
import { audit } from '@/lib/audit/audit';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { createPrivateKey } from '@/lib/trust/key-store';
import { makeCertificate } from './make-certificate';

export const firstKeyName = 'signing';

/** Returns false if another process stored a certificate first. */
function storeFirst(certificate: X509Certificate): Promise<boolean> {
  return transaction(async (tx) => {
    const { count } = await tx.federation.updateMany({
      where: { signingCertificate: null },
      data: { signingCertificate: certificate.toString() },
    });
    if (count > 0) await audit(tx, null, 'signing-key.created', { after: { certificate: certificate.fingerprint256 } });
    return count > 0;
  });
}

export async function makeFirstKey(now: Date): Promise<void> {
  await storeFirst(await makeCertificate(await createPrivateKey(firstKeyName), now));
}

/** The caller must have called `proveKey`. */
export async function adoptFirstCertificate(certificate: X509Certificate): Promise<void> {
  if (!(await storeFirst(certificate)))
    throw new Refusal('conflict', 'A signing key was made meanwhile. Give yours with `fedreg key announce --cert`.');
}
