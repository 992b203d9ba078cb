import type { Transaction } from '@/lib/db/client';

/** Whoever changes what is served holds this until the transaction ends. Take it before any other lock. */
export async function lockPublishing(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.publish'))`;
}
