import { expect, test } from 'vitest';
import { excerptsOfChanges } from './excerpts';

const text = '<a>\n  <b>1</b>\n  <c>2</c>\n</a>';

test('equal texts have no excerpt', () => {
  expect(excerptsOfChanges(text, text)).toEqual([]);
});

test.each([text, text.replace(/\n */g, '')])('each change is shown by itself, in %j', (from) => {
  expect(excerptsOfChanges(from, from.replace('1', 'x').replace('2', 'y'))).toMatchObject([
    { line: from === text ? 2 : 1, removed: '1', added: 'x', after: '</b>' },
    { line: from === text ? 3 : 1, removed: '2', added: 'y', after: '</c>' },
  ]);
});

test('an element that comes or goes is shown whole', () => {
  const longer = text.replace('</b>', '$&\n  <b>3</b>');
  expect(excerptsOfChanges(text, longer)).toMatchObject([{ removed: '', added: '\n  <b>3</b>' }]);
  expect(excerptsOfChanges(longer, text)).toMatchObject([{ removed: '\n  <b>3</b>', added: '' }]);
});

test('a change of a megabyte is shortened', () => {
  const [{ removed }] = excerptsOfChanges('<a/>'.repeat(250_000), '<b/>'.repeat(250_000));
  expect(removed).toMatch(/^.{500} … 999,300 more characters … .{200}$/);
});
