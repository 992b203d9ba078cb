import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { hasErrorUrl } from './error-url';

testRule(hasErrorUrl, {
  passes: [idp()],
  fails: [{ entity: idp({ replace: [/errorURL="[^"]*"/, ''] }), at: 'md:IDPSSODescriptor', message: /no errorURL/ }],
  doesNotApply: [sp()],
});
