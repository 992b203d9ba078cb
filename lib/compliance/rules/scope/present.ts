import { childrenAt } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

export const hasScope = defineRule({
  id: 'scope/present',
  subjects: (entity) => entity.roles.filter(({ kind }) => kind === 'idp'),
  *check({ element }, { entity }) {
    if ([element, entity.root].every((owner) => childrenAt(owner, 'md:Extensions', 'shibmd:Scope').length === 0)) {
      yield problem(
        element,
        null,
        'There is no scope. Add <shibmd:Scope regexp="false">your.domain</shibmd:Scope> to the Extensions, for each domain that follows the @ in your user names.',
      );
    }
  },
});
