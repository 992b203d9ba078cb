import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { fingerprint, optional } from '@/lib/input';
import { parseStored } from '@/lib/registry/parse-stored';
import { listedRevision } from './view-history';

export const traceFilter = z.object({ fingerprint: optional(fingerprint) });

const released = z.object({ revision: z.string() });

const shape = {
  ...listedRevision,
  request: { select: { ...listedRevision.request.select, entity: true } },
} satisfies Prisma.RevisionSelect;

export type TracedRevision = Prisma.RevisionGetPayload<{ select: typeof shape }> & { releasedBy?: string };

/** Every revision that ever held this key or certificate, the oldest first. */
export async function traceKey(actor: Actor, wanted: string): Promise<TracedRevision[]> {
  authorise(actor, 'registry.view');
  const revisions = await db().revision.findMany({
    where: { fingerprints: { has: wanted } },
    select: shape,
    orderBy: { createdAt: 'asc' },
  });
  const releases = await db().auditEvent.findMany({
    where: { action: 'request.released', entityKey: { in: revisions.map(({ request }) => request.entity.key) } },
    select: { after: true, actor: { select: { email: true } } },
  });
  const releasers = new Map(releases.map(({ after, actor }) => [parseStored(released, after).revision, actor?.email]));
  return revisions.map((revision) => ({ ...revision, releasedBy: releasers.get(revision.digest) }));
}
