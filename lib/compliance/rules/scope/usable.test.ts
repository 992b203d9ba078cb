import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { usableScopes } from './usable';

testRule(usableScopes, {
  passes: [idp()],
  fails: [
    { entity: idp({ scope: 'ac.za' }), at: 'shibmd:Scope', message: /public suffix/ },
    {
      entity: idp({ scope: 'example.org\n' }),
      at: 'shibmd:Scope',
      message: /white space/,
      severity: 'warning',
      safe: true,
    },
  ],
  doesNotApply: [sp()],
});
