import { expect, test } from 'vitest';
import { withoutValues } from './without-values';

const [principal, surname] = ['urn:oid:1.3.6.1.4.1.5923.1.1.1.6', 'urn:oid:2.5.4.4'];
const keep = (...values) =>
  withoutValues(
    [
      { name: principal, values },
      { name: surname, values: ['Mokoena'] },
    ],
    (domain) => domain === 'campus.local',
  );

test.each([
  ['jo@example.org', 'example.org'],
  ['jo@campus.local', 'campus.local'],
  ['jo', null],
  ['@example.org', null],
  ['jo@Jo Smith', null],
  ['example.org@jo.smith', null],
  ['jo@smith@example.org', null],
  ['jo@example.org\n', null],
  ['Jo <jo@example.org>', null],
  ['jo@mokoena.example.org', null],
  ['smith@smith.name', null],
])('of %j, %j is kept', (value, scope) => {
  expect(keep(value)).toEqual([
    { name: principal, count: 1, longest: value.length, scopes: [scope] },
    { name: surname, count: 1, longest: 7 },
  ]);
});

test('length is in characters, and an empty value is none', () => {
  expect(withoutValues([{ name: surname, values: ['𝒜'.repeat(256), ' '] }], () => false)).toEqual([
    { name: surname, count: 1, longest: 256 },
  ]);
});

test('scopes beyond the limit do not pass unseen', () => {
  const [{ scopes }] = keep(...Array.from({ length: 21 }, (_, index) => `jo@d${index}.example.org`));
  expect(scopes.slice(19)).toEqual(['d19.example.org', null]);
});
