import { idp } from '@/test/metadata/builders';
import { keyValue, rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { notWeak } from './not-weak';

testRule(notWeak, {
  passes: [idp({ key: rsa(2048, 3n) })],
  fails: [
    { entity: idp({ key: rsa(2048, 1n) }), at: 'ds:KeyValue', message: /exponent 1/ },
    { entity: idp({ key: rsa(2048, 4n) }), at: 'ds:KeyValue', message: /exponent 4/ },
    { entity: idp({ key: keyValue(65_537n ** 128n) }), at: 'ds:KeyValue', message: /ROCA/ },
  ],
});
