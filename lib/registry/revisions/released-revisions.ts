import type { Transaction } from '@/lib/db/client';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import type { EntitySummary, KeySummary } from '@/lib/metadata/entity/summary';
import { MetadataError } from '@/lib/metadata/error';
import { cacheHours } from '@/lib/registry/settings/periods';
import { publishingKinds } from '@/lib/registry/workflow/kinds';

export interface PastRevision {
  summary: EntitySummary;
  /** When the revision last entered the feeds. Null if it never did. */
  listedAt: Date | null;
}

/** Every released revision of the entity, the newest first. */
export async function releasedRevisions(tx: Transaction, entityKey: string): Promise<PastRevision[]> {
  const revisions = await tx.revision.findMany({
    where: { currentFor: { entityKey, kind: { in: publishingKinds }, status: { in: ['released', 'published'] } } },
    select: { xml: true, listings: { select: { from: { select: { createdAt: true } } }, orderBy: { id: 'desc' } } },
    orderBy: { createdAt: 'desc' },
  });
  const past = [];
  for (const { xml, listings } of revisions) {
    const summary = await readSummary(xml);
    if (!(summary instanceof MetadataError)) past.push({ summary, listedAt: listings[0]?.from.createdAt ?? null });
  }
  return past;
}

/** From when every consumer has this key of the newest revision: its publication, plus the cache period. */
export function everywhereFrom(past: PastRevision[], { keyFingerprint, uses }: KeySummary): Date | null {
  const has = ({ summary }: PastRevision): boolean =>
    uses.every((use) => summary.keys.some((key) => key.keyFingerprint === keyFingerprint && key.uses.includes(use)));
  const lacking = past.findIndex((revision) => !has(revision));
  const first = past.slice(0, lacking < 0 ? undefined : lacking).findLast(({ listedAt }) => listedAt)?.listedAt;
  return first ? new Date(first.getTime() + cacheHours * 3_600_000) : null;
}

/** Whether the feeds hold the entity now. They still do while its released removal waits for a curator. */
export async function isListed(tx: Transaction, entityKey: string): Promise<boolean> {
  return (await tx.listing.count({ where: { entityKey, untilId: null } })) > 0;
}
