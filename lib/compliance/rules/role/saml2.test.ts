import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { supportsSaml2 } from './saml2';

testRule(supportsSaml2, {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['2.0:protocol', '1.1:protocol'] }),
      at: 'md:EntityDescriptor',
      message: /No role supports/,
    },
  ],
});
