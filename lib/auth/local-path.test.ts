import { expect, test } from 'vitest';
import { localPath } from './local-path';

test('a deep link is kept', () => {
  expect(localPath('/requests/1?step=form')).toBe('/requests/1?step=form');
});

test.each([
  'https://example.org/',
  '//example.org',
  '/\\example.org',
  '/\t/example.org',
  '/.//example.org',
  'javascript:a()',
  null,
])('%s leads to the start page', (target) => {
  expect(localPath(target)).toBe('/start');
});
