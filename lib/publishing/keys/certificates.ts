import type { Transaction } from '@/lib/db/client';
import type { RolloverCertificate } from '@/lib/db/generated/client';

/** How long members get to install the next certificate. */
export const noticeDays = 14;

export const bundleFile = 'signing-bundle.crt';

export interface TrustedCertificate {
  state: 'current' | 'next' | 'previous';
  pem: string;
  /** Its name under /metadata/. */
  file: `${string}.crt`;
  /** When it was announced, or replaced. */
  since?: Date;
}

/** The next certificate before the switch, and the previous one after it. */
export function rolloverCertificate(tx: Transaction): Promise<RolloverCertificate | null> {
  return tx.rolloverCertificate.findFirst({ where: { state: { not: 'retired' } } });
}

/** What members should trust: the current certificate, and during a rollover one more. */
export async function trustedCertificates(tx: Transaction): Promise<TrustedCertificate[]> {
  const federation = await tx.federation.findFirst({ select: { signingCertificate: true } });
  if (!federation?.signingCertificate) return [];
  const current: TrustedCertificate = { state: 'current', pem: federation.signingCertificate, file: 'signing.crt' };
  const other = await rolloverCertificate(tx);
  if (!other || other.state === 'retired') return [current];
  return [current, { state: other.state, pem: other.pem, file: `signing-${other.state}.crt`, since: other.since }];
}
