import type { Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import type { FetchedEntity, Source } from './fetch-entity';

export async function recordOrigin(
  tx: Transaction,
  requestId: string,
  { url, certificate }: Pick<Source, 'url' | 'certificate'>,
  { signer, signatureFault, xml }: FetchedEntity,
  fetchedAt: Date,
): Promise<void> {
  const origin = { url, fetchedAt, signer, signatureFault, pinned: Boolean(certificate), digest: sha256(xml) };
  await tx.origin.upsert({ where: { requestId }, create: { requestId, ...origin }, update: origin });
}
