import { childrenAt } from '@/lib/metadata/tree';
import { defineRule, problem, wholeEntity } from '../../rule';

export const hasOrganisation = defineRule({
  id: 'organisation/present',
  subjects: wholeEntity,
  *check(root) {
    const missing = ['OrganizationName', 'OrganizationDisplayName', 'OrganizationURL'].filter(
      (name) => childrenAt(root, 'md:Organization', `md:${name}`).length === 0,
    );
    if (missing.length > 0)
      yield problem(root, null, `After the last role, add an Organization with ${missing.join(', ')}.`);
  },
});
