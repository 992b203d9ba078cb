import { sp } from '@/test/metadata/builders';
import { after, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { unencryptedAssertions } from './unencrypted';

testRule(unencryptedAssertions, {
  passes: [after()],
  fails: [{ ...after({ encrypted: true }), at: role, message: /was encrypted/ }],
  doesNotApply: [sp()],
});
