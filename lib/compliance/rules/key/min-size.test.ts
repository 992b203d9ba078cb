import { idp } from '@/test/metadata/builders';
import { onCurve } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { minKeySize } from './min-size';

testRule(minKeySize({ rsa: 2048, ec: 256 }), {
  passes: [idp({ key: rsa(2048) }), onCurve('P-256')],
  fails: [
    { entity: idp({ key: rsa(2047) }), at: 'ds:KeyValue', message: /2047 bits/ },
    { entity: onCurve('P-224'), at: 'ds:X509Certificate', message: /224 bits/ },
  ],
  doesNotApply: [idp({ without: ['md:KeyDescriptor'] })],
});
