import { defineRule, problem, wholeEntity } from '../../model/rule';

export const entityIdNotUpstream = defineRule({
  id: 'entity-id/not-upstream',
  example: { passes: 'No upstream feed has the entityID.', fails: 'Another federation offers it through eduGAIN.' },
  needs: 'registry',
  subjects: wholeEntity,
  *check(root, { entity: { entityID }, registry }) {
    if (registry?.upstream && !registry.registered)
      yield problem(
        root,
        entityID,
        `The entityID ${entityID} is already in the upstream feed ${registry.upstream}. Choose another, or have the federation that registered it remove it first.`,
      );
  },
});
