import { descendants } from '@/lib/metadata/xml/tree';
import { removeRoleDescriptor } from '../../fixes/schema-fixes';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const noRoleDescriptor = defineRule({
  id: 'role/no-other-protocol',
  example: { passes: 'Only an IDPSSODescriptor.', fails: 'The WS-Federation roles of an AD FS or Entra ID export.' },
  subjects: wholeEntity,
  check: (root) =>
    descendants(root, 'md:RoleDescriptor').map((role) =>
      problem(role, null, 'role-not-wanted', {
        fix: removeRoleDescriptor(role),
      }),
    ),
});
