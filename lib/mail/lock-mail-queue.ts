import type { Transaction } from '@/lib/db/client';

/** Keeps an erasure apart from the end of a failed attempt, which would otherwise store the erased address again. */
export async function lockMailQueue(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.mail'))`;
}
