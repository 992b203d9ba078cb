import 'reflect-metadata';
import { KeyObject } from 'node:crypto';
import * as x509 from '@peculiar/x509';
import { daysAfter } from '@/lib/text/dates';

export interface NewKey {
  /** Both in PEM. */
  privateKey: string;
  certificate: string;
  expires: Date;
}

/** A key with a self-signed certificate, built the strictest way that any policy asks for. */
export async function makeKey(
  entityID: string,
  { bits, days }: { bits: number; days: number },
  now: Date,
): Promise<NewKey> {
  const algorithm = {
    name: 'RSASSA-PKCS1-v1_5',
    hash: 'SHA-256',
    modulusLength: bits,
    publicExponent: new Uint8Array([1, 0, 1]),
  };
  const keys = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  const host = new URL(entityID).hostname;
  // A peer whose clock is behind must not find the certificate too young.
  const notBefore = new Date(now.getTime() - 3_600_000);
  const expires = daysAfter(notBefore, days);
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    name: new x509.Name([{ CN: [host.slice(0, 64)] }]),
    notBefore,
    notAfter: expires,
    signingAlgorithm: algorithm,
    keys,
    extensions: [
      new x509.SubjectAlternativeNameExtension([
        { type: 'dns', value: host },
        { type: 'url', value: entityID },
      ]),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
    ],
  });
  const privateKey = KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' });
  return { privateKey: privateKey.toString(), certificate: certificate.toString('pem'), expires };
}
