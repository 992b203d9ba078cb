import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sarifFormat } from '@/lib/compliance/reports/sarif';
import { defaultProfile } from '@/lib/compliance/profiles';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { corpus, goodIdp, goodSp } from '@/test/files';
import { formatAll } from '@/test/format-all';
import { checkAll } from '@/test/metadata/check';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fedreg-check-')));
const command = [resolve('bin/fedreg.js'), 'check', '--now', '2027-01-15'];
const settings = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 26 };
const check = (args, input = '') => spawnSync(process.execPath, [...command, ...args], { ...settings, input });
/** In the script, "$@" is the command. */
const shell = (script) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', script, 'bash', process.execPath, ...command], settings);
const entities = ({ stdout }) => JSON.parse(stdout).entities;

const badIdp = goodIdp.replaceAll('Location="https:', 'Location="http:');
const aggregate = (members) =>
  `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">${members.join('').replace(/<\?xml.*?\?>/g, '')}</EntitiesDescriptor>`;

beforeAll(() => {
  const files = {
    'good.xml': goodIdp,
    'a bad.xml': badIdp,
    'tree/b.XML': goodSp,
    'tree/a/z.xml': goodIdp,
    'tree/c.txt': '',
    'none/c.txt': '',
    'huge.xml': '',
    'late-error.xml': aggregate([goodIdp, goodIdp, badIdp]),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  symlinkSync('..', join(folder, 'tree/a/loop'));
  truncateSync(join(folder, 'huge.xml'), 500 * 2 ** 20 + 1);
});
afterAll(() => rmSync(folder, { recursive: true }));

test('text shows the place of a finding, without colour in a pipe', () => {
  const { status, stdout } = check(['a bad.xml']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^ {2}a bad\.xml:(\d+):\d+ error SAFIRE-04 .+\n +\1 \| .*Location="http:.*\n +\| +\^+$/m);
  expect(stdout).toMatch(/\nChecked 1 entity: \d+ errors?, .*\n$/);
  expect(stdout).not.toContain('\x1b');
});

test('takes folders, files and standard input, in order', () => {
  const result = check(['--format', 'json', 'tree', '-', 'good.xml'], goodSp);
  expect(entities(result).map(({ file }) => file)).toEqual(['tree/a/z.xml', 'tree/b.XML', '<stdin>', 'good.xml']);
  expect(result.status).toBe(0);
});

test('takes pipes', () => {
  const result = shell('cat good.xml | "$@" --format json /dev/stdin <(cat tree/b.XML)');
  expect([result.status, entities(result).length]).toEqual([0, 2]);
});

test.each([
  [['good.xml', 'missing.xml'], /Cannot read missing.xml: no such file/],
  [['good.xml', 'none'], /no \.xml file in none/],
  [['-', '-'], /only once/],
  [['--format', 'json'], /Name a file/],
  [['--format', 'yaml', 'good.xml'], /text, json or sarif/],
  [['--profile', 'huge.xml', 'good.xml'], /huge.xml is larger than 200,000 bytes, the limit for a profile file/],
  [['--profile', 'nobody', 'good.xml'], /nobody/],
])('%j is a wrong call', (args, message) => {
  expect(check(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('refuses a file or an endless stream beyond 500 MB, and goes on', () => {
  const result = shell(`"$@" --format json huge.xml <(echo '<EntitiesDescriptor>'; yes) good.xml`);
  const refused = { entityID: null, findings: [{ message: expect.stringContaining('500 MB') }] };
  expect(entities(result)).toMatchObject([refused, refused, { file: 'good.xml' }]);
  expect(result.status).toBe(1);
});

test("an aggregate's findings have the file's own places", () => {
  const text = aggregate([goodSp, badIdp]);
  const [, idp] = entities(check(['--format', 'json'], text));
  const { line, column } = idp.findings.find(({ requirement }) => requirement === 'SAFIRE-04');
  expect(text.split('\n')[line - 1].slice(column - 1)).toMatch(/^Location="http:/);
});

test('an aggregate that is malformed in its last entity gives one item', () => {
  const result = check(['--format', 'json'], aggregate([goodSp, goodIdp.replace('</md:Organization>', '&$&')]));
  expect(entities(result)).toMatchObject([{ entityID: null, findings: [{ requirement: 'CORE-01' }] }]);
  expect(result.status).toBe(1);
});

test('SARIF names a file relative to the working folder', () => {
  const { version, runs } = JSON.parse(check(['--format', 'sarif', join(folder, 'a bad.xml')]).stdout);
  expect(version).toBe('2.1.0');
  expect(runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('a%20bad.xml');
});

test.each([
  ['good.xml', 0],
  ['late-error.xml', 1],
])('a closed pipe leaves the exit code of %s true, with no stack trace', (file, status) => {
  expect(shell(`"$@" ${file} | true`)).toMatchObject({ status, stderr: expect.not.stringMatching(/EPIPE|Error/) });
});

test.skipIf(!corpus)('gives an item for each entity of the real aggregates', () => {
  const items = entities(check(['--format', 'json', resolve(corpus, 'aggregates')]));
  expect(items).toHaveLength(122 + 46);
  expect(items.filter(({ entityID }) => !entityID)).toEqual([]);
});

const padded = (text) => text.replace('<md:KeyDescriptor', `${' '.repeat(50_000)}$&`).replace('Example', 'Exämple');
const members = Array.from({ length: 60 }, (_, index) => padded(index % 7 ? goodSp : badIdp));
const large = aggregate([...members, aggregate(members), `<!-- ${'<EntityDescriptor>'.repeat(9000)} -->`, badIdp]);
const lastOrganization = /<\/md:Organization>(?![^]*<\/md:Organization>)/;

test.each([
  ['plain', Buffer.from(large.replaceAll('ä', '😀'))],
  ['on one line', Buffer.from(large.replaceAll('\n', ' '))],
  ['with a BOM and CRLF', Buffer.from(`\ufeff\n${large}`.replaceAll('\n', '\r\n'))],
  ['in ISO-8859-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${large}`, 'latin1')],
  [
    'with a prefix beyond ASCII',
    Buffer.from(large.replaceAll('EntitiesDescriptor', 'ä:$&').replaceAll('xmlns="urn', 'xmlns:ä="urn')),
  ],
  ['in UTF-16', Buffer.from(`\ufeff${large}`, 'utf16le')],
  ['with a malformed late entity', Buffer.from(large.replace(lastOrganization, ''))],
  ['with an entity past the limit', Buffer.from(large.replace(lastOrganization, `${' '.repeat(2 ** 20)}$&`))],
  ['with a group too deep', Buffer.from(large.replace('<!-- <E', `${'<a>'.repeat(40)}${'</a>'.repeat(40)}$&`))],
  ['in a foreign namespace', Buffer.from(large.replace('SAML:2.0:metadata', 'other'))],
])('an aggregate that threads share gives what one thread gives: %s', { tags: 'slow' }, async (_, bytes) => {
  writeFileSync(join(folder, 'large.xml'), bytes);
  const text = decodeMetadata(bytes);
  const reports = await checkAll(text, { profile: defaultProfile, now: new Date('2027-01-15') });
  const sarif = formatAll(sarifFormat(defaultProfile), { file: 'large.xml', text }, reports);
  expect(check(['--format', 'sarif', 'large.xml']).stdout).toBe(sarif);
});
