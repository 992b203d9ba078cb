import { schemaFaults } from '@/lib/metadata/schema/validate';
import { schemaFix } from '../../fixes/schema-fixes';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const schemaValid = defineRule({
  id: 'xml/schema',
  example: { passes: '<md:KeyDescriptor use="signing">', fails: '<md:KeyDescriptor use="both">' },
  subjects: wholeEntity,
  check: (root) =>
    schemaFaults(root).map((fault) =>
      problem(fault.attribute ?? fault.element, fault.value, fault, { fix: schemaFix(fault) }),
    ),
});
