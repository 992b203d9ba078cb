import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { digest, optional } from '@/lib/input';
import { compareRevisions, type Comparison } from '@/lib/registry/revisions/compare-revisions';
import { readRevision } from '@/lib/registry/revisions/revision';
import { publishingKinds } from '@/lib/registry/workflow/kinds';
import { daysAfter } from '@/lib/text/dates';
import { loadEntity, type OwnedEntity } from './lock-entity';

export const historyFilter = z.object({
  from: optional(digest),
  to: optional(digest),
  on: optional(z.iso.date('Give a date such as 2027-01-15.')),
});

const time = { select: { createdAt: true } };
export const listedRevision = {
  digest: true,
  createdAt: true,
  submittedBy: { select: { email: true } },
  request: { select: { id: true, number: true, kind: true } },
  decision: { select: { verdict: true, createdAt: true, reviewer: { select: { email: true } } } },
  listings: { select: { id: true, from: time, until: time }, orderBy: { id: 'asc' } },
} satisfies Prisma.RevisionSelect;

export type ListedRevision = Prisma.RevisionGetPayload<{ select: typeof listedRevision }>;

export interface HistoryView {
  entity: OwnedEntity;
  /** The newest first. */
  revisions: ListedRevision[];
  /** The revisions that were in the feeds at any time on the day `on`, in UTC. */
  publishedThen: ListedRevision[];
  comparison: Comparison | null;
}

export async function viewHistory(
  actor: Actor,
  key: string,
  filter: z.infer<typeof historyFilter>,
): Promise<HistoryView> {
  const entity = await loadEntity(db(), actor, 'organisation.view', key);
  const revisions = await db().revision.findMany({
    where: { request: { entityKey: key, kind: { in: publishingKinds } } },
    select: listedRevision,
    orderBy: { createdAt: 'desc' },
  });
  const [before, after] = await Promise.all(
    [filter.from, filter.to].map(async (asked) =>
      asked && revisions.some((one) => one.digest === asked) ? readRevision(db(), asked) : null,
    ),
  );
  const start = new Date(filter.on ?? NaN);
  return {
    entity,
    revisions,
    publishedThen: revisions.filter(({ listings }) =>
      listings.some(({ from, until }) => from.createdAt < daysAfter(start, 1) && (!until || until.createdAt > start)),
    ),
    comparison: before && after ? await compareRevisions(before, after) : null,
  };
}
