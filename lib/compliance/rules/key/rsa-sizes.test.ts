import { idp } from '@/test/metadata/builders';
import { onCurve } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { rsaOfSize } from './rsa-sizes';

testRule(rsaOfSize({ bits: [2048, 3072] }), {
  passes: [idp({ key: rsa(2048) }), idp({ key: rsa(3072) })],
  fails: [
    { entity: idp({ key: rsa(2047) }), at: 'ds:KeyValue', message: /2047 bits/ },
    { entity: idp({ key: rsa(2049) }), at: 'ds:KeyValue', message: /2049 bits/ },
    { entity: idp({ key: rsa(4096) }), at: 'ds:KeyValue', message: /4096 bits/ },
    { entity: onCurve('P-256'), at: 'ds:X509Certificate', message: /EC key/ },
  ],
  doesNotApply: [idp({ without: ['md:KeyDescriptor'] })],
});
