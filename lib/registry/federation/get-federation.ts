import type { Profile } from '@/lib/compliance/profile';
import { findProfile } from '@/lib/compliance/profiles';
import { db, type Transaction } from '@/lib/db/client';
import type { Federation } from '@/lib/db/generated/client';
import { Refusal } from '@/lib/errors';

export function findFederation(tx: Transaction = db()): Promise<Federation | null> {
  return tx.federation.findFirst();
}

export async function getFederation(tx: Transaction = db()): Promise<Federation> {
  const federation = await findFederation(tx);
  if (federation) return federation;
  throw new Refusal(
    'unavailable',
    'This portal is not set up yet. Open the link that `fedreg start` prints, or run `fedreg init`.',
  );
}

export async function getProfile(tx: Transaction = db()): Promise<Profile> {
  const { profile: name } = await getFederation(tx);
  const profile = findProfile(name);
  if (!profile) throw new Error(`The federation's profile "${name}" does not exist in this version.`);
  return profile;
}

export function practiceStatementUrl(federation: Federation): string {
  return federation.practiceStatementUrl ?? `${federation.baseUrl}/practice`;
}
