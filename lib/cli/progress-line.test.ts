import { afterEach, expect, test, vi } from 'vitest';
import { progressLine } from './progress-line';

afterEach(() => vi.unstubAllEnvs());

function written(stream, times) {
  vi.stubEnv('TERM', 'xterm');
  const pieces = [];
  let time = 0;
  const line = progressLine({ ...stream, write: (text) => pieces.push(text) }, () => time);
  for (time of times) line.show(`at ${time}`);
  line.clear();
  return pieces;
}

test('a short run shows nothing', () => {
  expect(written({ isTTY: true }, [0, 999])).toEqual([]);
});

test('a log gets a plain line every five seconds', () => {
  expect(written({}, [500, 1000, 5999, 6000])).toEqual(['at 1000\n', 'at 6000\n']);
});

test('a terminal gets one line that fits, erased at the end', () => {
  expect(written({ isTTY: true, columns: 6 }, [1000, 1050, 2000])).toEqual([
    '\r\x1b[Kat 10',
    '\r\x1b[Kat 20',
    '\r\x1b[K',
  ]);
});
