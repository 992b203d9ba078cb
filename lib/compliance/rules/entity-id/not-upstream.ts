import { because } from '../../model/cause';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const entityIdNotUpstream = defineRule({
  id: 'entity-id/not-upstream',
  example: { passes: 'No upstream feed has the entityID.', fails: 'Another federation offers it through eduGAIN.' },
  needs: 'registry',
  subjects: wholeEntity,
  *check(root, { entity: { entityID }, registry }) {
    if (registry?.upstream && !registry.registered)
      yield problem(root, entityID, because('entity-id-upstream', { upstream: registry.upstream }));
  },
});
