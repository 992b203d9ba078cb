import { idp } from '@/test/metadata/builders';
import { certificate, rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { keysDecode } from './decodes';

testRule(keysDecode, {
  passes: [idp(), idp({ key: rsa(2048) })],
  fails: [
    { entity: idp({ key: certificate('AAAA') }), at: 'ds:X509Certificate', message: /does not decode/ },
    { entity: idp({ extensions: `${certificate('AAAA')}` }), at: 'ds:X509Certificate', message: /does not decode/ },
  ],
});
