import { z } from 'zod';
import { Refusal } from '@/lib/errors';
import { prose } from '@/lib/input';
import { readPem } from '@/lib/trust/verify/certificates';

/** One certificate or more. Any text around them is dropped. */
export const certificatesInput = prose('Paste the certificate, in PEM form.', 100_000).transform((pem, context) => {
  try {
    return readPem(pem, 'The certificate').map(String).join('');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    context.addIssue({ code: 'custom', message: error.message });
    return z.NEVER;
  }
});

/** The SHA-256 of each certificate, as OpenSSL prints it. */
export function fingerprintsOf(pem: string | null | undefined): string[] {
  return pem ? readPem(pem, 'The certificate').map(({ fingerprint256 }) => fingerprint256) : [];
}
