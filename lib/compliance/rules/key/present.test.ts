import { idp } from '@/test/metadata/builders';
import { rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { descriptorHoldsKey } from './present';

testRule(descriptorHoldsKey, {
  passes: [idp(), idp({ key: rsa(2048) })],
  fails: [{ entity: idp({ key: '<ds:KeyName>a</ds:KeyName>' }), at: 'md:KeyDescriptor', message: /contains no key/ }],
  doesNotApply: [idp({ without: ['md:KeyDescriptor'] })],
});
