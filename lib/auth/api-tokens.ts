import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { type Actor, actorShape, toActor } from './actor';
import { mustHaveSecondFactor } from './second-factor';

/** A scope only narrows: a token never does what its owner may not. */
export const scopes = {
  read: 'See entities and requests',
  write: 'Edit drafts, submit, withdraw and comment',
  decide: 'Decide requests',
  release: 'Release, suspend and reinstate',
  audit: 'Read the audit history',
};
export type Scope = keyof typeof scopes;

/** Returns the token's owner, if the token is valid and has this scope. */
export async function actorOfToken(token: string, scope: Scope): Promise<Actor> {
  const now = new Date();
  const stored = await db().apiToken.findUnique({
    where: { hash: sha256(token), expires: { gt: now } },
    include: { user: actorShape },
  });
  if (!stored) throw new Refusal('unauthenticated', 'This token is unknown, has expired or was revoked.');
  const actor = toActor(stored.user);
  if (!stored.secondFactor && (await mustHaveSecondFactor(actor)))
    throw new Refusal('unauthenticated', 'Staff need a second factor here. Set one up, and then create a new token.');
  if (!stored.scopes.includes(scope)) throw new Refusal('forbidden', `This needs a token with the scope "${scope}".`);
  if (now.getTime() - (stored.lastUsedAt?.getTime() ?? 0) > 60_000)
    await db().apiToken.updateMany({ where: { id: stored.id }, data: { lastUsedAt: now } });
  return actor;
}
