import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { hasScope } from './present';

testRule(hasScope, {
  passes: [idp()],
  fails: [{ entity: idp({ without: ['shibmd:Scope'] }), at: 'md:IDPSSODescriptor', message: /no scope/ }],
  doesNotApply: [sp()],
});
