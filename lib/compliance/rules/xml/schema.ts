import { schemaFaults } from '@/lib/metadata/schema/validate';
import { defineRule, problem, wholeEntity } from '../../rule';

export const schemaValid = defineRule({
  id: 'xml/schema',
  subjects: wholeEntity,
  check: (root) =>
    schemaFaults(root).map((fault) => problem(fault.attribute ?? fault.element, fault.value, fault.message)),
});
