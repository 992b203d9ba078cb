import { expect, test } from 'vitest';
import { decodeMetadata } from './decode';

test('a large file is decoded as a small one is, wherever a piece ends', () => {
  // Its length is odd, so that the pieces end at each of its bytes.
  const unit = 'ä\r\n€\r😀\nab.'.padEnd(26, '.');
  const times = 4_000_000;
  const text = decodeMetadata(Buffer.alloc(Buffer.byteLength(unit) * times, unit));
  expect(text === decodeMetadata(Buffer.from(unit)).repeat(times)).toBe(true);
});
