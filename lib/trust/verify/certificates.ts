import { X509Certificate } from 'node:crypto';
import { Refusal } from '@/lib/errors';
import { skewMs } from '@/lib/text/dates';
import { type MetadataVerificationError, notVerified, quote } from './error';

const minRsaBits = 2048;

/** Each certificate of a PEM text. `what` names the text in a refusal. */
export function readPem(pem: string, what: string): X509Certificate[] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g);
  if (!blocks) throw new Refusal('invalid', `${what} is not in PEM form: it has no BEGIN and END CERTIFICATE lines.`);
  return blocks.map((block) => {
    try {
      const certificate = new X509Certificate(block);
      if (certificate.publicKey.asymmetricKeyType) return certificate;
    } catch {
      // OpenSSL's reason would tell an operator nothing.
    }
    throw new Refusal('invalid', `${what} is damaged: it does not decode as a certificate.`);
  });
}

/** Node gives no subject where it is empty, as it may be beside a subjectAltName. */
export function nameOf(certificate: X509Certificate): string {
  return quote((certificate.subject || 'no subject').replaceAll('\n', ', '));
}

/** Why this certificate cannot be relied on now, whoever issued it. */
export function faultOf(certificate: X509Certificate, now: Date): MetadataVerificationError | undefined {
  const [from, to] = [new Date(certificate.validFrom), new Date(certificate.validTo)];
  const which = `The certificate ${nameOf(certificate)}`;
  if (Number.isNaN(from.getTime() + to.getTime())) return notVerified('malformed', `${which} has unreadable dates.`);
  if (now.getTime() > to.getTime() + skewMs)
    return notVerified('certificate-expired', `${which} expired at ${to.toISOString()}.`);
  if (now.getTime() < from.getTime() - skewMs)
    return notVerified('certificate-not-yet-valid', `${which} is not valid before ${from.toISOString()}.`);
  const bits = certificate.publicKey.asymmetricKeyDetails?.modulusLength ?? minRsaBits;
  if (bits < minRsaBits)
    return notVerified('weak-algorithm', `${which} has a key of ${bits} bits. At least ${minRsaBits} are needed.`);
  return undefined;
}
