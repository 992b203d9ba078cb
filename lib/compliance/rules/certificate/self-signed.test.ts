import { idp } from '@/test/metadata/builders';
import { rsa, validUntil } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { selfSigned } from './self-signed';

testRule(selfSigned, {
  passes: [idp()],
  fails: [
    { entity: idp({ key: validUntil('350101000000Z') }), at: 'ds:X509Certificate', message: /not by its own key/ },
  ],
  doesNotApply: [idp({ key: rsa(2048) })],
});
