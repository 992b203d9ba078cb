import { sp } from '@/test/metadata/builders';
import { after, assertion, declined, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { refusesImpossibleContext } from './no-authn-context';

testRule(refusesImpossibleContext, {
  passes: ['Responder', 'Requester'].map((side) => after({}, { impossible: declined(side, 'NoAuthnContext') })),
  fails: [
    { ...after({}, { impossible: assertion() }), at: role, message: /with an assertion/ },
    { ...after({}, { impossible: declined('Responder', 'AuthnFailed') }), at: role, message: /another error/ },
  ],
  doesNotApply: [sp()],
});
