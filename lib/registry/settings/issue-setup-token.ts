import { randomToken } from '@/lib/auth/secret';
import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { findFederation } from './get-federation';

/** Null once the portal is set up. Each start before that issues one, and set-up voids them all. */
export async function issueSetupToken(): Promise<string | null> {
  if (await findFederation()) return null;
  const token = randomToken();
  await db().setupToken.create({ data: { hash: sha256(token) } });
  return token;
}

export async function isSetupToken(token: string): Promise<boolean> {
  return (await db().setupToken.count({ where: { hash: sha256(token) } })) > 0;
}
