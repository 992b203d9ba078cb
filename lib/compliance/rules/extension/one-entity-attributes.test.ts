import { claim, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { oneEntityAttributes } from './one-entity-attributes';

testRule(oneEntityAttributes, {
  passes: [idp(), idp({ entityExtensions: claim('urn:a', 'urn:b') })],
  fails: [
    {
      entity: idp({ entityExtensions: claim('urn:a'), extensions: claim('urn:b') }),
      at: 'mdattr:EntityAttributes',
      message: /Merge/,
    },
  ],
});
