import { rolesOf } from '@/lib/metadata/entity/parts';
import { childrenAt, descendants } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';
import { groupRepresentative } from './group-representative';

export const oneGroupRepresentative = defineRule({
  id: 'idp/one-group-representative',
  example: { passes: 'One GroupRepresentative in the Extensions of the role.', fails: 'Two of them.' },
  subjects: (entity) => (descendants(entity.root, groupRepresentative).length > 0 ? [entity.root] : []),
  *check(root, { entity }) {
    const firsts = new Set(
      rolesOf(entity, 'idp').map((role) => childrenAt(role, 'md:Extensions', groupRepresentative)[0]),
    );
    for (const element of descendants(root, groupRepresentative).filter((one) => !firsts.has(one)))
      yield problem(element, null, 'group-representative-repeated', {
        fix: removal(element, 'Remove this one', false),
      });
  },
});
