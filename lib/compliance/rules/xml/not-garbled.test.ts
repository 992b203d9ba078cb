import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { notGarbled } from './not-garbled';

testRule(notGarbled, {
  passes: [idp({ replace: ['Service Desk', 'Université SÃO PAULO'] })],
  fails: [
    {
      entity: idp({ replace: ['Service Desk', 'UniversitÃ©'] }),
      at: 'md:GivenName',
      message: /garbled/,
      severity: 'warning',
    },
  ],
});
