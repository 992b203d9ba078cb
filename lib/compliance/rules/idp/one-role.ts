import { childrenAt } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

export const oneIdpRole = defineRule({
  id: 'idp/one-role',
  subjects: (entity) => childrenAt(entity.root, 'md:IDPSSODescriptor').slice(0, 1),
  check: (_, { entity }) =>
    childrenAt(entity.root, 'md:IDPSSODescriptor')
      .slice(1)
      .map((role) => problem(role, null, 'This is a second IDPSSODescriptor. Merge it into the first.')),
});
