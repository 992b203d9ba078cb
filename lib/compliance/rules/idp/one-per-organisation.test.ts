import { sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { oneIdpPerOrganisation } from './one-per-organisation';

testRule(oneIdpPerOrganisation, {
  passes: [{ registry: { otherIdps: [] } }],
  fails: [{ registry: { otherIdps: ['urn:other'] }, at: 'md:IDPSSODescriptor', message: /urn:other/ }],
  doesNotApply: [sp()],
});
