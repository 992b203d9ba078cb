import { z } from 'zod';
import { db } from '@/lib/db/client';
import type { Session } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';
import { digest } from '@/lib/input';
import { type Actor, actorShape, toActor } from './actor';
import { mustHaveSecondFactor } from './second-factor';

export const signInMethods = { email: 'an emailed link', oidc: 'OpenID Connect', saml: 'the federation' };
export type SignInMethod = keyof typeof signInMethods;

export interface OpenSession {
  tokenHash: string;
  person: Actor;
  /** What must happen to the second factor before the person can act. */
  due: 'give' | 'set up' | null;
}

export async function findSession(token: string): Promise<OpenSession | null> {
  const session = await db().session.findUnique({
    where: { tokenHash: sha256(token), expires: { gt: new Date() } },
    include: { user: actorShape },
  });
  if (!session) return null;
  const person = toActor(session.user);
  const open = { tokenHash: session.tokenHash, person };
  if (person.hasSecondFactor) return { ...open, due: session.secondFactor ? null : 'give' };
  return { ...open, due: (await mustHaveSecondFactor(person)) ? 'set up' : null };
}

export function listSessions(actor: Actor): Promise<Session[]> {
  return db().session.findMany({
    where: { userId: actor.id, expires: { gt: new Date() } },
    orderBy: { createdAt: 'desc' },
  });
}

export const endSessionInput = z.object({ tokenHash: digest });

/** Ends one session or, if none is named, all of them. */
export async function endOwnSessions(actor: Actor, which?: z.infer<typeof endSessionInput>): Promise<void> {
  await db().session.deleteMany({ where: { userId: actor.id, tokenHash: which?.tokenHash } });
}

export async function deleteExpiredSignIns(): Promise<void> {
  const where = { expires: { lt: new Date() } };
  await db().session.deleteMany({ where });
  await db().signInToken.deleteMany({ where });
  await db().apiToken.deleteMany({ where });
  await db().rateLimit.deleteMany({ where });
  await db().samlExchange.deleteMany({ where });
}
