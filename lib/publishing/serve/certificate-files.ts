import type { Transaction } from '@/lib/db/client';
import { bundleFile, trustedCertificates } from '../keys/certificates';

type CertificateFile = [name: `${string}.crt`, pem: string];

/** The signing certificates in PEM, by their names under /metadata/. */
export async function certificateFiles(tx: Transaction): Promise<CertificateFile[]> {
  const trusted = await trustedCertificates(tx);
  if (trusted.length === 0) return [];
  const singles = trusted.map(({ file, pem }): CertificateFile => [file, pem]);
  return [...singles, [bundleFile, trusted.map(({ pem }) => pem).join('')]];
}
