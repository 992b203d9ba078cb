import { idp, sp } from '@/test/metadata/builders';
import { rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { hasKeyFor } from './for-use';

testRule(hasKeyFor('idp', { use: 'signing', certificate: true }), {
  passes: [idp(), idp({ replace: [' use="signing"', ''] })],
  fails: [
    {
      entity: idp({ replace: ['"signing"', '"encryption"'] }),
      at: 'md:IDPSSODescriptor',
      message: /no certificate for signing/,
    },
    { entity: idp({ key: rsa(2048) }), at: 'md:IDPSSODescriptor', message: /no certificate/ },
  ],
  doesNotApply: [sp()],
});
