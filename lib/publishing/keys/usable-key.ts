import { randomBytes, verify, type X509Certificate } from 'node:crypto';
import type { Profile } from '@/lib/compliance/profiles/profile';
import { Refusal } from '@/lib/errors';
import { findPrivateKey } from '@/lib/trust/key-store';
import { assertMaySign, type PrivateKey, type SigningKey } from '@/lib/trust/signing-key';

export type StoredKey = SigningKey & PrivateKey;

/** The certificate's key, or a refusal that says why it may not sign. The profile is built only where it decides. */
export async function usableKey(certificate: X509Certificate, profile: () => Profile, now: Date): Promise<StoredKey> {
  assertMaySign(certificate, now);
  const isSelfSigned = certificate.issuer === certificate.subject && certificate.verify(certificate.publicKey);
  if (!isSelfSigned && profile().selfSignedSigner) {
    const issuer = certificate.issuer.replaceAll('\n', ', ');
    throw new Refusal(
      'unavailable',
      `The signing certificate was issued by ${issuer}, but ${profile().title} needs a self-signed one.`,
    );
  }
  return { ...(await findPrivateKey(certificate.publicKey)), certificate };
}

/** Checks, before a key is used, that it may sign at that time and that its signature verifies. */
export async function proveKey(certificate: X509Certificate, profile: () => Profile, at: Date): Promise<StoredKey> {
  const key = await usableKey(certificate, profile, at);
  if (new Date(certificate.validFrom) > at)
    throw new Refusal('unavailable', `The signing certificate is not valid before ${certificate.validFrom}.`);
  const sample = randomBytes(32);
  if (!verify('sha256', sample, certificate.publicKey, await key.sign(sample)))
    throw new Refusal('unavailable', `The key in ${key.place} made a signature that its certificate does not verify.`);
  return key;
}
