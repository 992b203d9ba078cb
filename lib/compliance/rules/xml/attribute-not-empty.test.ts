import { expect, test } from 'vitest';
import { contentModel } from '@/lib/metadata/schema/model';
import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { attributesNotEmpty } from './attribute-not-empty';

testRule(attributesNotEmpty, {
  passes: [idp()],
  fails: [{ entity: idp({ replace: [/Binding="[^"]*"/, 'Binding=""'] }), at: 'Binding', message: /is empty/ }],
});

test('no required attribute gets past both the schema and this rule when it is empty', () => {
  const unnoticed = Object.entries(contentModel).flatMap(([name, { attributes = {} }]) =>
    Object.keys(attributes)
      .filter((key) => key.endsWith('!') && attributes[key].accepts(''))
      .map((key) => ({ name, attributes: [{ name: key.slice(0, -1), value: '' }], children: [] }))
      .filter((root) => attributesNotEmpty.run({ entity: { root } }).length === 0),
  );
  expect(unnoticed).toEqual([]);
});
