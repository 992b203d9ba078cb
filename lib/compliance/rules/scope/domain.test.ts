import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { scopeIsDomain } from './domain';

testRule(scopeIsDomain, {
  passes: [idp(), idp({ scope: /^(a+)+\.example\.org$/ })],
  fails: [
    { entity: idp({ scope: 'ac.za' }), at: 'shibmd:Scope', message: /public suffix/ },
    { entity: idp({ scope: ' example.org' }), at: 'shibmd:Scope', message: /spaces or line breaks/ },
    { entity: idp({ scope: /.*|a\.example\.org$/ }), at: 'shibmd:Scope', message: /outside one domain/ },
  ],
  doesNotApply: [sp()],
});
