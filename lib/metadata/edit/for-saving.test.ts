import { expect, test } from 'vitest';
import { declaringUtf8, withLineEndsOf } from './for-saving';

test('the declaration comes first, and names UTF-8', () => {
  expect(declaringUtf8("\n<!--a--><?xml version='1.0' encoding='UTF-16'?><a/>")).toBe(
    "<?xml version='1.0' encoding='UTF-8'?>\n<!--a--><a/>",
  );
});

test.each([
  ['a\r\nb\r\n', 'a\nx\nb\n', 'a\r\nx\r\nb\r\n'],
  ['a\r\nb\nc\rd', 'a\nc\nx\nd', 'a\r\nc\rx\rd'],
  ['a\nb\r\nc\nd', 'a\nB\nC\nd', 'a\nB\r\nC\nd'],
])('the line ends of %j stay', (original, edited, saved) => {
  expect(withLineEndsOf(original, edited)).toBe(saved);
});

test('they stay where a hundred thousand lines change', () => {
  const saved = withLineEndsOf('a\r\nb\n'.repeat(100_000), 'a\nc\nb\n'.repeat(100_000));
  expect(saved === 'a\r\nc\r\nb\n'.repeat(100_000)).toBe(true);
});
