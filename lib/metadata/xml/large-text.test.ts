import { expect, test } from 'vitest';
import { decodeMetadata } from '../read/decode';
import { joinText } from './large-text';

test('a large file is decoded as a small one is, wherever a piece ends', () => {
  // Its length is odd, so that the pieces end at each of its bytes.
  const unit = 'ä\r\n€\r😀\nab.'.padEnd(26, '.');
  const times = 4_000_000;
  const start = '<EntitiesDescriptor>';
  const text = decodeMetadata(Buffer.concat([Buffer.from(start), Buffer.alloc(Buffer.byteLength(unit) * times, unit)]));
  expect(text === start + decodeMetadata(Buffer.from(unit)).repeat(times)).toBe(true);
  expect(joinText([text.slice(0, 25), text.slice(25)]) === text).toBe(true);
});
