import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { oneIdpRole } from './one-role';

testRule(oneIdpRole, {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['<md:Organization>', '<md:IDPSSODescriptor/><md:Organization>'] }),
      at: 'md:IDPSSODescriptor',
      message: /second/,
    },
  ],
  doesNotApply: [sp()],
});
