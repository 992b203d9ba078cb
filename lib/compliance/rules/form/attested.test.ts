import { testRule } from '@/test/metadata/test-rule';
import { attested } from './attested';

testRule(attested('A-1', 'We do.'), {
  passes: [{ form: { attested: ['A-1'] } }],
  fails: [{ form: { attested: ['A-2'] }, at: 'md:EntityDescriptor', message: /Confirm: We do/ }],
});
