import type { Transaction } from '@/lib/db/client';

/** Each transaction that changes what is served holds this lock until it ends. Take it before any other lock. */
export async function lockPublishing(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.publish'))`;
}
