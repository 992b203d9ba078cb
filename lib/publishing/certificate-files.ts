import type { Transaction } from '@/lib/db/client';

/** The signing certificates in PEM, by their names under /metadata/. */
export async function certificateFiles(tx: Transaction): Promise<[name: `${string}.crt`, pem: string][]> {
  const federation = await tx.federation.findFirst({ select: { signingCertificate: true } });
  return federation?.signingCertificate ? [['signing.crt', federation.signingCertificate]] : [];
}
