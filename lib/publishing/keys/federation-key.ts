import { X509Certificate } from 'node:crypto';
import { resolvePolicy } from '@/lib/compliance/policy';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { makeFirstKey } from './first-certificate';
import { type StoredKey, usableKey } from './usable-key';

/** Makes the key the first time. A key that has gone missing is never replaced, since consumers trust only that one. */
export async function federationKey(now: Date): Promise<StoredKey> {
  const federation = await getFederation();
  if (federation.signingCertificate)
    return usableKey(new X509Certificate(federation.signingCertificate), () => resolvePolicy(federation), now);
  await makeFirstKey(now);
  return federationKey(now);
}
