import { idp } from '@/test/metadata/builders';
import { rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { minKeySize } from './min-size';

testRule(minKeySize({ rsa: 2048 }), {
  passes: [idp({ key: rsa(2048) })],
  fails: [{ entity: idp({ key: rsa(2047) }), at: 'ds:KeyValue', message: /2047 bits/ }],
  doesNotApply: [idp({ without: ['md:KeyDescriptor'] })],
});
