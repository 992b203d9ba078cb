import { childrenAt } from '@/lib/metadata/xml/tree';
import { defineRule, problem } from '../../model/rule';

export const oneIdpRole = defineRule({
  id: 'idp/one-role',
  example: { passes: 'One IDPSSODescriptor.', fails: 'One for production and one for tests, in one entity.' },
  subjects: (entity) => childrenAt(entity.root, 'md:IDPSSODescriptor').slice(0, 1),
  check: (_, { entity }) =>
    childrenAt(entity.root, 'md:IDPSSODescriptor')
      .slice(1)
      .map((role) => problem(role, null, 'idp-role-repeated')),
});
