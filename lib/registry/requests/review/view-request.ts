import type { ListedEvent } from '@/lib/audit/find-events';
import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import type { ReviewItem } from '@/lib/compliance/model/paperwork';
import { db } from '@/lib/db/client';
import type { Comment } from '@/lib/db/generated/client';
import { scopeDomains } from '@/lib/metadata/entity/scope-domain';
import { type ScopeClash, scopeClashes } from '@/lib/registry/organisations/domains/proved-domains';
import { assess, type Assessment } from '@/lib/registry/revisions/assess';
import { compareRevisions, compareWithBase, type Comparison } from '@/lib/registry/revisions/compare-revisions';
import { reviewItemsFor } from '@/lib/registry/revisions/review-items';
import { readRevision, type StoredRevision } from '@/lib/registry/revisions/revision';
import { getFederation, getProfile } from '@/lib/registry/settings/get-federation';
import { readTimeline } from '../list-requests';
import { type LoadedRequest, loadRequest } from '../lock-request';
import { whyNotReleasable } from './release-requests';
import { whyNotAllowed } from './separation';

export interface SubmittedView {
  revision: StoredRevision;
  assessment: Assessment;
  reviewItems: ReviewItem[];
  /** Compared with the released revision that it is to replace. */
  sinceBase: Comparison | null;
  /** Compared with this request's revision that was last decided. */
  sinceDecision: Comparison | null;
  /** The categories that the released revision was granted. */
  grantedBefore: string[];
  /** Empty unless the person is staff. */
  scopeClashes: ScopeClash[];
  /** Why this person cannot take the next step, although they have the role for it. */
  obstacle: string | null;
}

export interface RequestView {
  request: LoadedRequest;
  /** The revision last submitted. Null for a draft that was never submitted. */
  submitted: SubmittedView | null;
  comments: (Comment & { author: { email: string } })[];
  timeline: ListedEvent[];
}

async function findObstacle(
  actor: Actor,
  request: LoadedRequest,
  revision: StoredRevision,
  assessment: Assessment,
): Promise<string | null> {
  if (request.status === 'submitted' && may(actor, 'request.decide')) {
    return whyNotAllowed((await getFederation()).separation, actor, request, revision);
  }
  return request.status === 'approved' && may(actor, 'request.release')
    ? whyNotReleasable((await getFederation()).separation, actor, revision, assessment)
    : null;
}

async function viewSubmitted(actor: Actor, request: LoadedRequest, digest: string): Promise<SubmittedView> {
  const profile = await getProfile();
  const revision = await readRevision(db(), digest);
  const assessment = await assess(db(), profile, request.entity, revision);
  const sinceBase = await compareWithBase(db(), revision);
  const seen = await db().revision.findFirst({
    where: { requestId: request.id, digest: { not: digest }, decision: { isNot: null } },
    select: { digest: true },
    orderBy: { createdAt: 'desc' },
  });
  const earlier = seen && (await readRevision(db(), seen.digest));
  const { base } = revision.submission;
  return {
    revision,
    assessment,
    reviewItems: reviewItemsFor(profile, assessment.entity, revision.submission, sinceBase?.changes),
    sinceBase,
    sinceDecision: earlier && (await compareRevisions({ ...earlier, decision: null }, { ...revision, decision: null })),
    grantedBefore: (base && (await readRevision(db(), base)).decision?.review.granted.map(({ uri }) => uri)) || [],
    scopeClashes: may(actor, 'registry.view')
      ? await scopeClashes(db(), request.entity.organisationId, scopeDomains(assessment.entity.scopes))
      : [],
    obstacle: await findObstacle(actor, request, revision, assessment),
  };
}

export async function viewRequest(actor: Actor, requestId: string): Promise<RequestView> {
  const request = await loadRequest(db(), actor, 'organisation.view', requestId);
  return {
    request,
    submitted: request.revisionDigest ? await viewSubmitted(actor, request, request.revisionDigest) : null,
    comments: await db().comment.findMany({
      where: { requestId, staffOnly: may(actor, 'registry.view') ? undefined : false },
      include: { author: { select: { email: true } } },
      orderBy: { createdAt: 'asc' },
    }),
    timeline: await readTimeline(actor, { entityKey: request.entityKey, requestId }),
  };
}
