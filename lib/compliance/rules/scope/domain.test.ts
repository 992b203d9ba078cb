import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { scopeIsDomain } from './domain';

testRule(scopeIsDomain, {
  passes: [idp(), idp({ scope: /^(a|b)\.example\.org$/ }), idp({ scope: /^(a+)+\.example\.org$/ })],
  fails: [
    { entity: idp({ scope: 'ac.za' }), at: 'shibmd:Scope', message: /public suffix/ },
    { entity: idp({ scope: ' example.org' }), at: 'shibmd:Scope', message: /spaces or line breaks/ },
    { entity: idp({ scope: /.*|a\.example\.org$/ }), at: 'shibmd:Scope', message: /one lower-case domain/ },
    ...[
      String.raw`*\.example\.org$`,
      String.raw`.*example\.org$`,
      String.raw`.*\.ac\.za$`,
      String.raw`.*\.example.org$`,
      String.raw`.*\\.example\.org$`,
      String.raw`.*\.example\.org`,
      String.raw`[(]|a[)]\.example\.org$`,
      String.raw`(?x).*#\.example\.org$`,
    ].map((pattern) => ({
      entity: idp({ replace: ['"false">example.ac.za', `"true">${pattern}`] }),
      at: 'shibmd:Scope',
      message: /one lower-case domain/,
    })),
    { entity: idp({ scope: 'Example.org' }), at: 'shibmd:Scope', message: /lower case/, safe: false },
  ],
  doesNotApply: [sp()],
});
