import type { Actor } from '@/lib/auth/actor';
import type { Separation } from '@/lib/db/generated/enums';
import type { StoredRevision } from '@/lib/registry/revisions/revision';
import type { LoadedRequest } from '../lock-request';

/** Why separation of duties keeps this reviewer from deciding, or null where it does not. */
export function whyNotAllowed(
  separation: Separation,
  actor: Actor,
  { entity, authorIds }: Pick<LoadedRequest, 'entity' | 'authorIds'>,
  revision: StoredRevision,
): string | null {
  if (separation === 'off') return null;
  if (revision.submittedBy.id === actor.id) return 'You submitted this request, so another reviewer must decide it.';
  if (authorIds.includes(actor.id)) return 'You worked on this amendment, so another reviewer must decide it.';
  if (actor.organisationIds.includes(entity.organisationId))
    return 'This request comes from your own organisation, so another reviewer must decide it.';
  return null;
}

/** Why separation of duties keeps this curator from releasing, or null. */
export function whyNotAllowedToRelease(separation: Separation, actor: Actor, revision: StoredRevision): string | null {
  return separation === 'strict' && revision.decision?.reviewer.id === actor.id
    ? 'You approved this request, so another curator must release it.'
    : null;
}
