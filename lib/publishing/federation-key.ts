import { X509Certificate } from 'node:crypto';
import { join } from 'node:path';
import { audit } from '@/lib/audit/audit';
import { config } from '@/lib/config';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { readIfPresent, readOrCreate } from '@/lib/private-file';
import { getFederation } from '@/lib/registry/federation/get-federation';
import { generatePrivateKey, openSigningKey, selfSign, type SigningKey } from '@/lib/trust/signing-key';
import { feedUrl, standardFeeds } from './feeds';

export function signingKeyPath(): string {
  return join(config().dataDir, 'keys', 'signing.key');
}

async function createKey(baseUrl: string, now: Date): Promise<void> {
  const privateKey = await readOrCreate(signingKeyPath(), generatePrivateKey);
  const names = standardFeeds.filter(({ name }) => name.endsWith('.xml')).map(({ name }) => feedUrl(baseUrl, name));
  const signingCertificate = await selfSign(
    privateKey,
    `Metadata signer, ${new URL(baseUrl).hostname}`.slice(0, 64),
    names,
    now,
  );
  await transaction(async (tx) => {
    const { count } = await tx.federation.updateMany({
      where: { signingCertificate: null },
      data: { signingCertificate },
    });
    const certificate = new X509Certificate(signingCertificate).fingerprint256;
    if (count > 0) await audit(tx, null, 'signing-key.created', { after: { certificate } });
  });
}

/** Makes the key the first time. A key that has gone missing is never replaced, since consumers trust only that one. */
export async function federationKey(now: Date): Promise<SigningKey> {
  const { baseUrl, signingCertificate } = await getFederation();
  if (!signingCertificate) {
    await createKey(baseUrl, now);
    return federationKey(now);
  }
  const privateKey = await readIfPresent(signingKeyPath());
  if (!privateKey) throw new Refusal('unavailable', `The signing key is missing. Restore it to ${signingKeyPath()}.`);
  return openSigningKey(privateKey, signingCertificate, now);
}
