import type { Transaction } from '@/lib/db/client';

/** Signs someone out everywhere, and voids what an intruder could have left: tokens, unused links, linked identities. */
export async function lockOut(
  tx: Transaction,
  { id: userId, email }: { id: string; email: string },
): Promise<{ sessions: number; tokens: number; identities: number }> {
  await tx.signInToken.deleteMany({ where: { email } });
  const where = { userId };
  const subjects = await tx.oidcSubject.deleteMany({ where });
  return {
    sessions: (await tx.session.deleteMany({ where })).count,
    tokens: (await tx.apiToken.deleteMany({ where })).count,
    identities: subjects.count + (await tx.linkedIdentity.deleteMany({ where })).count,
  };
}
