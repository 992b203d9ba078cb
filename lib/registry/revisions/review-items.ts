import { forRoles, type ReviewItem } from '@/lib/compliance/model/paperwork';
import type { Profile } from '@/lib/compliance/profiles/profile';
import type { Change } from '@/lib/metadata/diff/changes';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { legalNameFact } from './compare-revisions';
import type { Submission } from './submission';

/** The reviewer's checklist. A change is asked only about what it touches, and a removal about nothing. */
export function reviewItemsFor(
  profile: Profile,
  entity: EntitySummary,
  submission: Submission,
  changes: Change[] | undefined,
): ReviewItem[] {
  if (removesEntity(submission)) return [];
  const touched = changes?.map(({ area, id }) => (id === legalNameFact ? 'organisation' : area));
  return forRoles(profile.paperwork.reviews, entity.roles).filter(
    ({ evidence }) => !touched || (touched as string[]).includes(evidence),
  );
}
