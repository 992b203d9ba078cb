import { defineRule, problem, wholeEntity } from '../../model/rule';

export const entityIdFree = defineRule({
  id: 'entity-id/free',
  example: { passes: 'No other entity has the entityID.', fails: 'Another organisation has registered it.' },
  needs: 'registry',
  subjects: wholeEntity,
  *check(root, { entity: { entityID }, registry }) {
    if (registry?.entityIdTaken) yield problem(root, entityID, 'entity-id-taken');
  },
});
