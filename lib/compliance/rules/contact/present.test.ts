import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { hasContact } from './present';

testRule(hasContact('security'), {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['contactType/security', 'contactType/other'] }),
      at: 'md:EntityDescriptor',
      message: /no security contact/,
    },
  ],
});
