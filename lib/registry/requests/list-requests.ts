import { z } from 'zod';
import { type ListedEvent, readEvents } from '@/lib/audit/find-events';
import type { Actor } from '@/lib/auth/actor';
import { authorise, may } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { RequestStatus } from '@/lib/db/generated/enums';
import { optional } from '@/lib/input';
import { entityFilter, entityWhere } from '@/lib/registry/entity-search';
import { type Page, pageRange } from '@/lib/registry/page';
import { daysAfter } from '@/lib/text/dates';
import { requestShape } from './lock-request';

const shape = {
  omit: requestShape.omit,
  include: { ...requestShape.include, revision: { select: { errors: true, warnings: true } } },
} satisfies Prisma.RequestDefaultArgs;

export type ListedRequest = Prisma.RequestGetPayload<typeof shape>;

export function readRequests(
  query: Pick<Prisma.RequestFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>,
): Promise<ListedRequest[]> {
  return db().request.findMany({ ...query, ...shape });
}

export const queueFilter = entityFilter.extend({
  status: z.enum([...Object.values(RequestStatus), 'any']).default('submitted'),
  /** Only requests that have had their status for at least this many days. */
  days: optional(z.coerce.number().int().min(0).max(36_500)),
  /** Only requests that have had their status for fewer than this many days. */
  under: optional(z.coerce.number().int().min(1).max(36_500)),
});

export function ageWhere({ days, under }: { days?: number; under?: number }, now: Date): Prisma.RequestWhereInput {
  return {
    statusAt: { lte: days ? daysAfter(now, -days) : undefined, gt: under ? daysAfter(now, -under) : undefined },
  };
}

/** The longest wait comes first. Lists of finished requests start with the newest. */
export async function listQueue(actor: Actor, filter: z.infer<typeof queueFilter>): Promise<Page<ListedRequest>> {
  authorise(actor, 'registry.view');
  const number = /^#?(\d{1,9})$/.exec(filter.search ?? '')?.[1];
  const entity = await entityWhere(filter);
  const where: Prisma.RequestWhereInput = {
    status: filter.status === 'any' ? undefined : filter.status,
    ...ageWhere(filter, new Date()),
    ...(number ? { OR: [{ entity }, { number: Number(number) }] } : { entity }),
  };
  const waiting = ['submitted', 'changes_requested', 'approved'].includes(filter.status);
  return {
    items: await readRequests({
      where,
      orderBy: [{ statusAt: waiting ? 'asc' : 'desc' }, { number: 'asc' }],
      ...pageRange(filter.page),
    }),
    total: await db().request.count({ where }),
  };
}

/** How many requests wait for a reviewer and for a curator. */
export async function countWaiting(actor: Actor): Promise<{ submitted: number; approved: number }> {
  authorise(actor, 'registry.view');
  return {
    submitted: await db().request.count({ where: { status: 'submitted' } }),
    approved: await db().request.count({ where: { status: 'approved' } }),
  };
}

/** The request that this reviewer takes after this one: the next oldest, and after the last the oldest again. */
export async function nextInQueue(
  actor: Actor,
  after: { id: string; since: Date },
): Promise<{ id: string; waiting: number } | null> {
  authorise(actor, 'request.decide');
  const where = { status: 'submitted', id: { not: after.id } } as const;
  const first = { select: { id: true }, orderBy: { statusAt: 'asc' } } as const;
  const next =
    (await db().request.findFirst({ ...first, where: { ...where, statusAt: { gte: after.since } } })) ??
    (await db().request.findFirst({ ...first, where }));
  return next && { id: next.id, waiting: await db().request.count({ where }) };
}

/** The events of an entity or one of its requests, newest first. Representatives do not learn of staff-only notes. */
export async function readTimeline(
  actor: Actor,
  of: { entityKey: string; requestId?: string },
): Promise<ListedEvent[]> {
  const events = await readEvents(of);
  return may(actor, 'registry.view') ? events : events.filter((event) => !event.after.staffOnly);
}
