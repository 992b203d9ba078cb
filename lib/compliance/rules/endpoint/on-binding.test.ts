import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { hasEndpoint } from './on-binding';

testRule(hasEndpoint('SingleSignOnService', 'HTTP-POST'), {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['HTTP-POST', 'HTTP-POST-SimpleSign'] }),
      at: 'md:SingleSignOnService',
      message: /HTTP-POST/,
    },
  ],
  doesNotApply: [sp()],
});
