import { createPrivateKey, X509Certificate } from 'node:crypto';
import { firstKeyName } from '@/lib/publishing/keys/first-certificate';
import { keyFilePath } from '@/lib/trust/key-store';
import { inMemory } from '@/lib/trust/signing-key';

/** Where the federation's first key is made. */
export const signingKeyPath = () => keyFilePath(firstKeyName);

export const openSigningKey = (pem, certificate) => ({
  ...inMemory(createPrivateKey(pem)),
  certificate: new X509Certificate(certificate),
});
