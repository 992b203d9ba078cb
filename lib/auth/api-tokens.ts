import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { db, transaction } from '@/lib/db/client';
import type { ApiToken } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';
import { found, Refusal } from '@/lib/errors';
import { id, line } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';
import { daysAfter } from '@/lib/metadata/time';
import { type Actor, actorShape, toActor } from './actor';
import { mustHaveSecondFactor } from './second-factor';
import { randomToken } from './secret';

/** A scope only narrows: a token never does what its owner may not. */
export const scopes = {
  read: 'See entities and requests',
  write: 'Edit drafts, submit, withdraw and comment',
  decide: 'Decide requests',
  release: 'Release, suspend and reinstate',
  audit: 'Read the audit history',
};
export type Scope = keyof typeof scopes;

const daysAdvice = 'Give 1 to 365 days.';
const scopesAdvice = 'Tick at least one thing that the token may do.';

export const createTokenInput = z.object({
  name: line('Say what the token is for.', 80),
  scopes: z.array(z.enum(Object.keys(scopes) as Scope[]), scopesAdvice).min(1, scopesAdvice),
  days: z.coerce.number(daysAdvice).int(daysAdvice).min(1, daysAdvice).max(365, daysAdvice),
});

/** Returns the token, of which only the digest is kept. */
export function createToken(actor: Actor, { name, days, ...input }: z.infer<typeof createTokenInput>): Promise<string> {
  const token = `fedreg_${randomToken()}`;
  const given = { scopes: [...new Set(input.scopes)], expires: daysAfter(new Date(), days) };
  return transaction(async (tx) => {
    const made = await tx.apiToken.create({
      data: { ...given, name, hash: sha256(token), userId: actor.id, secondFactor: actor.hasSecondFactor },
    });
    await audit(tx, actor, 'token.created', {
      after: { token: made.id, scopes: given.scopes, expires: given.expires.toISOString() },
    });
    const body = `The API token "${name}" was made for your account. If that was not you, revoke it and tell an admin.`;
    await queueMail(tx, { to: actor.email, subject: 'A new API token', body, path: '/account' });
    return token;
  });
}

export const revokeTokenInput = z.object({ tokenId: id });

export function revokeToken(actor: Actor, { tokenId }: z.infer<typeof revokeTokenInput>): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.apiToken.deleteMany({ where: { id: tokenId, userId: actor.id } });
    found(count || null, 'token');
    await audit(tx, actor, 'token.revoked', { before: { token: tokenId } });
  });
}

export function listTokens(actor: Actor): Promise<Omit<ApiToken, 'hash'>[]> {
  const where = { userId: actor.id, expires: { gt: new Date() } };
  return db().apiToken.findMany({ where, omit: { hash: true }, orderBy: { createdAt: 'desc' } });
}

/** Whose token this is, if it is good for this scope. */
export async function actorOfToken(token: string, scope: Scope): Promise<Actor> {
  const now = new Date();
  const stored = await db().apiToken.findUnique({
    where: { hash: sha256(token), expires: { gt: now } },
    include: { user: actorShape },
  });
  if (!stored) throw new Refusal('unauthenticated', 'This token is unknown, has expired or was revoked.');
  const actor = toActor(stored.user);
  if (!stored.secondFactor && (await mustHaveSecondFactor(actor)))
    throw new Refusal('unauthenticated', 'Staff need a second factor here. Set one up, and then make a new token.');
  if (!stored.scopes.includes(scope)) throw new Refusal('forbidden', `This needs a token with the scope "${scope}".`);
  if (now.getTime() - (stored.lastUsedAt?.getTime() ?? 0) > 60_000)
    await db().apiToken.updateMany({ where: { id: stored.id }, data: { lastUsedAt: now } });
  return actor;
}
