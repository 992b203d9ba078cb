import { sp } from '@/test/metadata/builders';
import { after, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { givesContext } from './context-given';

testRule(givesContext, {
  passes: [after()],
  fails: [null, 'urn:oasis:names:tc:SAML:2.0:ac:classes:unspecified'].map((authnContext) => ({
    ...after({ authnContext }),
    at: role,
    message: /names no level/,
  })),
  doesNotApply: [sp()],
});
