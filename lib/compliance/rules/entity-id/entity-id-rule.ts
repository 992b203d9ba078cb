import { defineRule, problem, type Rule } from '../../rule';

export function entityIdRule(id: string, accepts: (entityID: string) => boolean, advice: string): Rule {
  return defineRule({
    id,
    subjects: (entity) => entity.root.attributes.filter(({ name }) => name === 'entityID'),
    *check(at) {
      if (!accepts(at.value)) yield problem(at, at.value, `The entityID "${at.value.slice(0, 200)}" ${advice}`);
    },
  });
}
