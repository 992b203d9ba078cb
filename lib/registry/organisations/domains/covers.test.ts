import { expect, test } from 'vitest';
import { covers } from './covers';

test.each([
  ['example.org', 'example.org', true],
  ['example.org', 'a.b.EXAMPLE.org.', true],
  ['example.org', 'badexample.org', false],
  ['example.org', 'example.org.example.net', false],
  ['a.example.org', 'example.org', false],
  ['', '', false],
])('%s covers %s: %s', (domain, name, expected) => expect(covers(domain, name)).toBe(expected));
