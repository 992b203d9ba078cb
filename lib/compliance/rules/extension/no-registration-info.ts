import { descendants, valueOf } from '@/lib/metadata/tree';
import { defineRule, problem, wholeEntity } from '../../rule';

export const noRegistrationInfo = defineRule({
  id: 'extension/no-registration-info',
  subjects: wholeEntity,
  check: (root) =>
    descendants(root, 'mdrpi:RegistrationInfo').map((info) =>
      problem(
        info,
        valueOf(info, 'registrationAuthority') ?? null,
        "Remove RegistrationInfo. Publication puts the federation's own in its place.",
      ),
    ),
});
