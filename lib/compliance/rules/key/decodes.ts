import { defineRule, problem, wholeEntity } from '../../rule';

export const keysDecode = defineRule({
  id: 'key/decodes',
  subjects: wholeEntity,
  check: (_, { entity }) => entity.brokenKeys.map(({ element, reason }) => problem(element, element.text, reason)),
});
