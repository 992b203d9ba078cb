import { idp } from '@/test/metadata/builders';
import { certificate, rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { keysDecode } from './decodes';

const der = Buffer.from(/<ds:X509Certificate>([^<]*)/.exec(idp())[1], 'base64');
const twice = Buffer.concat([der, der]).toString('base64');

testRule(keysDecode, {
  passes: [idp(), idp({ key: rsa(2048) })],
  fails: [
    { entity: idp({ key: certificate('AAAA') }), at: 'ds:X509Certificate', message: /does not decode/ },
    { entity: idp({ extensions: `${certificate('AAAA')}` }), at: 'ds:X509Certificate', message: /does not decode/ },
    {
      entity: idp({ replace: [/(?<=<ds:X509Certificate>)[^<]*/, twice] }),
      at: 'ds:X509Certificate',
      message: /more than one/,
    },
  ],
});
