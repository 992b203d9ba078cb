import { afterEach, expect, test, vi } from 'vitest';
import { log, startLogging } from './log';

const { warn, error } = console;
afterEach(() => {
  vi.restoreAllMocks();
  Object.assign(console, { warn, error });
});

test("the log has an error's words, but no password and no token", () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const words =
    'No way to smtps://user:hid@den@mail.example.org, or to https://example.org/?a=b&token=hidden&code=hidden';
  const failure = Object.assign(new Error(words, { cause: new Error(words) }), { client: { password: 'hidden' } });
  startLogging('warn');
  log.error({ err: failure }, 'It failed');
  console.error(words, failure);
  const lines = write.mock.calls.map(([line]) => line);
  expect(lines.map((line) => JSON.parse(line).err.message)).toEqual(
    Array(2).fill('No way to smtps://user:…@mail.example.org, or to https://example.org/?a=b&token=…&code=…'),
  );
  expect(lines.join()).not.toMatch(/hid@|hidden/);
});
