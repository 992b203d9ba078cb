import { describe, expect, test } from 'vitest';
import { goodIdp } from '@/test/files';
import { formatAll } from '@/test/format-all';
import { check, checkAll, now } from '@/test/metadata/check';
import { defaultProfile as profile } from '../profiles';
import { excerptOf } from './excerpt';
import { jsonFormat } from './json';
import { sarifFormat } from './sarif';
import { textFormat } from './text';

const finding = (more) => ({
  requirement: 'CORE-02',
  rule: 'a/rule',
  severity: 'error',
  message: 'Fix it.',
  value: null,
  line: 2,
  column: 2,
  range: { start: 5, end: 9 },
  key: 'key',
  ...more,
});
const report = (findings, entityID = 'urn:a') => ({ entity: { entityID }, findings });
const source = { file: 'a.xml', text: '<a>\n\t<b/>\n</a>' };

describe('text', () => {
  test('shows a heading, each finding with its place, and a summary', () => {
    expect(formatAll(textFormat(), source, [report([finding()]), report([], 'urn:b')]).split('\n')).toEqual([
      'urn:a',
      '  a.xml:2:2 error CORE-02 Fix it.',
      '     2 |  <b/>',
      '       |  ^^^^',
      '',
      'urn:b',
      '  a.xml no findings',
      '',
      'Checked 2 entities: 1 error in 1 entity, 0 warnings, 0 notices.',
      '',
    ]);
  });

  test('colours through the style that it is given', () => {
    const format = textFormat((look, text) => `[${look} ${text}]`);
    expect(formatAll(format, source, [report([finding()])])).toContain('[red ^^^^]');
  });

  test.each([0, 50, 5000, 9996])('shows a window on a long line, at %i', (start) => {
    const text = `${'x'.repeat(start)}HERE`.padEnd(10_000, 'x');
    const { code, indent, carets } = excerptOf(text, { column: start + 1, range: { start, end: start + 4 } });
    expect(code.replaceAll('…', '')).toHaveLength(100);
    expect([code.startsWith('…'), code.endsWith('…')]).toEqual([start > 0, start < 9996]);
    expect(code.slice(indent, indent + carets)).toBe('HERE');
  });

  test('places carets by the width of characters', () => {
    expect(excerptOf('大学e\u0301<b/>', { column: 5, range: { start: 4, end: 8 } }).indent).toBe(5);
  });

  test.each([
    ['checkAll', (text) => checkAll(text, { profile, now }), ''],
    ['a refusal for size', async (text) => [await check(text)], ' '.repeat(2 ** 20)],
  ])('quotes nothing of a file with a private key: %s', async (_, run, padding) => {
    const text = `<a>-----BEGIN PRIVATE KEY-----SECRET</a>${padding}`;
    const output = formatAll(textFormat(), { file: 'a.xml', text }, await run(text));
    expect(output).toContain('error CORE-01');
    expect(output).not.toMatch(/SECRET|\|/);
  });
});

test.each([textFormat(), jsonFormat(), sarifFormat(profile)])('format %# cannot steer a terminal', (format) => {
  const bad = '\x1b[2J\x9b\u202e\u2066\r\t\u2028';
  const output = formatAll(format, { file: bad, text: `<a>\n ${bad}` }, [report([finding({ message: bad })], bad)]);
  expect(output).toContain('[2J');
  expect(output).not.toMatch(/(?!\n)[\p{Cc}\u202e\u2066\u2028]/u);
});

test.each([0, 1, 2])('JSON of %i entities', (count) => {
  const { range, key, ...listed } = finding();
  const entities = Array(count).fill({ file: 'a.xml', entityID: 'urn:a', findings: [listed] });
  expect(formatAll(jsonFormat(), source, Array(count).fill(report([finding()])))).toBe(
    `${JSON.stringify({ entities }, null, 2)}\n`,
  );
});

describe('SARIF', () => {
  const run = (reports, from = source) => JSON.parse(formatAll(sarifFormat(profile), from, reports)).runs[0];
  const fingerprints = ({ results }) => results.map((one) => one.partialFingerprints.primaryLocationLineHash);

  test('lists the requirements as rules, with no results too', () => {
    const { results, tool } = run([]);
    expect(results).toEqual([]);
    expect(tool.driver.rules.map(({ id }) => id)).toEqual(profile.requirements.map(({ id }) => id));
  });

  test('writes levels, messages, URIs and regions as the standard says', () => {
    const one = finding({ severity: 'notice', message: '{urn:x}a [b](c)', range: { start: 5, end: 14 } });
    const { results, tool } = run([report([one, finding({ requirement: 'OTHER' })])], {
      ...source,
      file: 'a b/é:#.xml',
    });
    expect(results[0]).toMatchObject({ level: 'note', message: { text: '{{urn:x}}a \\[b\\](c)' } });
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'a%20b/%C3%A9%3A%23.xml' },
      region: { startLine: 2, startColumn: 2, endLine: 3, endColumn: 5 },
    });
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(['CORE-02', 'OTHER']);
  });

  test('fingerprints differ between findings, and survive a change of layout', async () => {
    const twice = report([finding(), finding()]);
    expect(new Set(fingerprints(run([twice, twice, report([finding()], 'urn:b')]))).size).toBe(5);
    const of = async (text) => fingerprints(run([await check(text)], { file: 'a.xml', text }));
    const text = goodIdp.replaceAll('Location="https:', 'Location="http:');
    expect(await of(text)).not.toEqual([]);
    expect(await of(text.replaceAll('>\n', '>\n\n'))).toEqual(await of(text));
  });
});
