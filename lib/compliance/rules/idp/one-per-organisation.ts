import { childrenAt } from '@/lib/metadata/xml/tree';
import { defineRule, problem } from '../../model/rule';

export const oneIdpPerOrganisation = defineRule({
  id: 'idp/one-per-organisation',
  example: {
    passes: 'This is the only identity provider of the organisation.',
    fails: 'A faculty registers a second one.',
  },
  needs: 'registry',
  subjects: (entity) => childrenAt(entity.root, 'md:IDPSSODescriptor').slice(0, 1),
  *check(role, { registry }) {
    const others = registry?.otherIdps.join(', ');
    if (others) yield problem(role, others, 'second-idp');
  },
});
