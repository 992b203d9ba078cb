import { db } from '@/lib/db/client';
import type { Actor } from './actor';

export function listSessions(actor: Actor): Promise<{ createdAt: Date; expires: Date }[]> {
  return db().session.findMany({
    where: { userId: actor.id, expires: { gt: new Date() } },
    select: { createdAt: true, expires: true },
    orderBy: { createdAt: 'desc' },
  });
}

export async function endOwnSessions(actor: Actor): Promise<void> {
  await db().session.deleteMany({ where: { userId: actor.id } });
}

export async function deleteExpiredSignIns(): Promise<void> {
  const where = { expires: { lt: new Date() } };
  await db().session.deleteMany({ where });
  await db().signInToken.deleteMany({ where });
  await db().samlExchange.deleteMany({ where });
}
