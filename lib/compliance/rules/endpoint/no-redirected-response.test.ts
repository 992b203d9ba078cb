import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { noRedirectedResponses } from './no-redirected-response';

testRule(noRedirectedResponses, {
  passes: [sp()],
  fails: [
    {
      entity: sp({ replace: ['HTTP-POST', 'HTTP-Redirect'] }),
      at: 'md:AssertionConsumerService',
      message: /HTTP-Redirect/,
      safe: false,
    },
  ],
  doesNotApply: [idp()],
});
