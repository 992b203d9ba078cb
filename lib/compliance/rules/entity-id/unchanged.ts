import { because } from '../../model/cause';
import { rewrite } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

export const entityIdUnchanged = defineRule({
  id: 'entity-id/unchanged',
  needs: 'registry',
  example: { passes: 'A change keeps the entityID.', fails: 'A change gives a registered entity another.' },
  subjects: (entity, { registry }) =>
    registry?.registeredAs ? entity.root.attributes.filter(({ name }) => name === 'entityID') : [],
  *check(at, { registry }) {
    const registered = registry?.registeredAs ?? '';
    if (at.value !== registered)
      yield problem(at, at.value, because('entity-id-changed', { registered }), {
        fix: rewrite(at, registered, 'Use the registered entityID', false),
      });
  },
});
