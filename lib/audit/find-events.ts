import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { contains } from '@/lib/db/contains';
import type { Prisma } from '@/lib/db/generated/client';
import { id, optional, text } from '@/lib/input';
import { type AuditState, auditState } from './audit';

const words = optional(text(1024).trim());
const day = optional(z.iso.date('Give a date as YYYY-MM-DD.'));

export const auditFilter = z.object({
  /** An entity's key, or a part of its entityID or name. */
  entity: words,
  organisation: words,
  /** Matches whoever acted, and whoever's account was changed. */
  person: words,
  action: words,
  /** Days in UTC, both included. */
  from: day,
  to: day,
  /** Only events before this one: the cursor of the next page. */
  before: optional(z.coerce.number().pipe(z.int32().min(1))),
});

export type AuditFilter = z.infer<typeof auditFilter>;

const include = {
  actor: { select: { email: true } },
  person: { select: { email: true } },
  organisation: { select: { legalName: true } },
  entity: { select: { entityID: true, name: true } },
  request: { select: { number: true } },
} satisfies Prisma.AuditEventInclude;

export type ListedEvent = Omit<Prisma.AuditEventGetPayload<{ include: typeof include }>, 'before' | 'after'> & {
  before: AuditState;
  after: AuditState;
};

/** Newest first. The caller decides who may see them. */
export async function readEvents(where: Prisma.AuditEventWhereInput, take?: number): Promise<ListedEvent[]> {
  const events = await db().auditEvent.findMany({ where, include, orderBy: { seq: 'desc' }, take });
  return events.map((event) => ({
    ...event,
    before: auditState.parse(event.before),
    after: auditState.parse(event.after),
  }));
}

function conditions(filter: AuditFilter): Prisma.AuditEventWhereInput[] {
  const { entity, organisation, person, action, from, to, before } = filter;
  const all: Prisma.AuditEventWhereInput[] = [];
  if (entity && id.safeParse(entity).success)
    all.push({ OR: [{ entityKey: entity }, { entity: { entityID: contains(entity) } }] });
  else if (entity) all.push({ entity: { OR: [{ entityID: contains(entity) }, { name: contains(entity) }] } });
  if (organisation) all.push({ organisation: { legalName: contains(organisation) } });
  if (person) all.push({ OR: [{ actor: { email: contains(person) } }, { person: { email: contains(person) } }] });
  if (action) all.push({ action });
  if (from) all.push({ at: { gte: new Date(`${from}T00:00:00Z`) } });
  if (to) all.push({ at: { lte: new Date(`${to}T23:59:59.999Z`) } });
  if (before) all.push({ seq: { lt: before } });
  return all;
}

export async function findEvents(actor: Actor, filter: AuditFilter, take: number): Promise<ListedEvent[]> {
  authorise(actor, 'audit.view');
  return readEvents({ AND: conditions(filter) }, take);
}
