import { expect, test } from 'vitest';
import { inScope } from './identifiers';

test.each([
  ['Example.org', 'example.org', false, true],
  ['a.example.org', 'example.org', false, false],
  ['a.example.org', '^[a-z]+\\.example\\.org$', true, true],
  ['example.org.example.net', 'example\\.org', true, false],
  ['example.net', 'x)|(.*', true, false],
  [`${'a'.repeat(200)}.net`, '^(a+)+\\.example\\.org$', true, false],
])('%s against %s', (scope, value, regexp, expected) => {
  expect(inScope(scope, [{ value, regexp }])).toBe(expected);
});
