import type { ListedEvent } from '@/lib/audit/find-events';
import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import type { Finding } from '@/lib/compliance/model/report';
import { db } from '@/lib/db/client';
import { found } from '@/lib/errors';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { type ListedRequest, readRequests, readTimeline } from '@/lib/registry/requests/list-requests';
import { checkReleased } from '@/lib/registry/revisions/check-released';
import { type GrantedException, grantedExceptions, neededExceptions } from '@/lib/registry/revisions/exceptions';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { loadEntity, type OwnedEntity, registered } from './lock-entity';

export interface ReleasedView {
  summary: EntitySummary;
  /** Under the current profile. */
  findings: Finding[];
  /** Only the exceptions that cover one of the findings. */
  exceptions: GrantedException[];
}

export interface EntityView {
  entity: OwnedEntity;
  /** Null until the entity is released, and once it is removed. */
  released: ReleasedView | null;
  /** For staff: its keys that other registered entities have too. */
  sharedKeys: { fingerprint: string; others: number }[];
  requests: ListedRequest[];
  timeline: ListedEvent[];
}

async function viewReleased(entity: OwnedEntity): Promise<ReleasedView> {
  const [report] = await checkReleased(db(), registered(entity), [await getProfile()]);
  const { entity: summary, findings } = found(report, 'report');
  const granted = await grantedExceptions(db(), entity.key);
  return {
    summary: found(summary, 'metadata'),
    findings,
    exceptions: neededExceptions(granted, findings),
  };
}

export async function viewEntity(actor: Actor, key: string): Promise<EntityView> {
  const entity = await loadEntity(db(), actor, 'organisation.view', key);
  const keys = await Promise.all(
    [...new Set(may(actor, 'registry.view') ? entity.keyFingerprints : [])].map(async (fingerprint) => ({
      fingerprint,
      others: await db().entity.count({
        where: { key: { not: key }, releasedDigest: { not: null }, keyFingerprints: { has: fingerprint } },
      }),
    })),
  );
  return {
    entity,
    sharedKeys: keys.filter(({ others }) => others > 0),
    released: entity.releasedDigest ? await viewReleased(entity) : null,
    requests: await readRequests({ where: { entityKey: key }, orderBy: { number: 'desc' } }),
    timeline: await readTimeline(actor, { entityKey: key }),
  };
}
