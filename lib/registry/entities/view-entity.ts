import type { ListedEvent } from '@/lib/audit/find-events';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Entity, Organisation } from '@/lib/db/generated/client';
import { found } from '@/lib/errors';
import type { EntitySummary } from '@/lib/metadata/summary';
import { summarise } from '@/lib/registry/requests/assess';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';
import { readRevision, type StoredRevision } from '@/lib/registry/requests/revision';
import { readTimeline } from './timeline';

export interface EntityView {
  entity: Entity & { organisation: Organisation };
  /** Null until the entity is released. */
  inService: { revision: StoredRevision; summary: EntitySummary } | null;
  requests: ListedRequest[];
  timeline: ListedEvent[];
}

export async function viewEntity(actor: Actor, key: string): Promise<EntityView> {
  const entity = found(await db().entity.findUnique({ where: { key }, include: { organisation: true } }), 'entity');
  authorise(actor, 'organisation.view', entity.organisationId);
  const revision = entity.releasedDigest ? await readRevision(db(), entity.releasedDigest) : null;
  return {
    entity,
    inService: revision && { revision, summary: await summarise(revision.xml) },
    requests: await readRequests({ where: { entityKey: key }, orderBy: { number: 'desc' } }),
    timeline: await readTimeline(actor, { entityKey: key }),
  };
}
