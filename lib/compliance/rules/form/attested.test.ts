import { sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { attested } from './attested';

testRule(attested({ requirement: 'A-1', text: 'We do.', roles: ['idp'] }), {
  passes: [{ form: { attested: ['A-1'] } }],
  fails: [{ form: { attested: ['A-2'] }, at: 'md:EntityDescriptor', message: /Confirm: We do/, severity: 'error' }],
  doesNotApply: [sp()],
});
