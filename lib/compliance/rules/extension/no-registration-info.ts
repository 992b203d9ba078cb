import { descendants, valueOf } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const noRegistrationInfo = defineRule({
  id: 'extension/no-registration-info',
  example: {
    passes: 'There is none.',
    fails: '<mdrpi:RegistrationInfo registrationAuthority="https://other.example.org"/>',
  },
  subjects: wholeEntity,
  check: (root) =>
    descendants(root, 'mdrpi:RegistrationInfo').map((info) =>
      problem(info, valueOf(info, 'registrationAuthority') ?? null, 'registration-info', {
        fix: removal(info, 'Remove RegistrationInfo', true),
      }),
    ),
});
