import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { casePath, corpus, corpusFile, corpusPaths, goodIdp } from '@/test/files';
import { hasJudges } from '@/test/judges';
import { group } from '@/test/metadata/aggregate';
import { check } from '@/test/metadata/check';
import { schemaObjections } from '@/test/metadata/xsd';

const fedreg = (args, input = '') =>
  spawnSync(process.execPath, ['bin/fedreg.js', ...args], { input, encoding: 'utf8' });
const folder = mkdtempSync(join(tmpdir(), 'fedreg-fix-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('it prints the fixed file, and says what it did', () => {
  const { status, stdout, stderr } = fedreg(['fix', casePath('email-without-mailto.xml')]);
  expect([status, stdout]).toEqual([0, goodIdp]);
  expect(stderr).toContain('Add mailto: (1)');
});

test('mixed line ends stay, and errors that remain do not fail it', () => {
  const mixed = goodIdp.replace(/(?<=e>)\n/g, '\r\n');
  const { status, stdout, stderr } = fedreg(['fix', '-', '--profile', 'fedvis'], mixed.replaceAll('mailto:', ''));
  expect([status, stdout]).toEqual([0, mixed]);
  expect(stderr).toContain('Errors left, which');
});

test('each entity of an aggregate keeps its own line ends', () => {
  const mixed = group([goodIdp.replaceAll('\n', '\r\n'), goodIdp, goodIdp.replace(/(?<=e>)\n/g, '\r\n')]);
  expect(fedreg(['fix', '-'], mixed.replaceAll('mailto:', '')).stdout).toBe(mixed);
});

test('it exits 1 on unreadable input and 2 on a wrong call, and prints nothing', () => {
  expect(fedreg(['fix', casePath('truncated.xml')])).toMatchObject({ status: 1, stdout: '' });
  expect(fedreg(['fix', join(folder, 'missing.xml')])).toMatchObject({ status: 2, stdout: '' });
});

test('--profile takes a file, and names it beside a mistake', () => {
  const file = join(folder, 'local.json');
  function run(severity) {
    writeFileSync(
      file,
      JSON.stringify({
        name: 'local',
        title: 'Local',
        extends: ['safire'],
        requirements: { 'SAFIRE-21': { severity } },
      }),
    );
    return fedreg(['check', '--profile', file, casePath('has-registration-info.xml')]);
  }
  expect(run('error')).toMatchObject({ status: 1, stdout: expect.stringContaining('SAFIRE-21') });
  expect(run('fatal')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${file}: requirements["SAFIRE-21"].severity`),
  });
});

test.skipIf(!corpus || !hasJudges)(
  'AD FS and Entra exports become valid, with their SAML keys and endpoints',
  async () => {
    async function saml(text) {
      const { keys, endpoints } = (await check(text.replace(/<RoleDescriptor[^]*?<\/RoleDescriptor>/g, ''))).entity;
      return { keys, endpoints };
    }
    const paths = corpusPaths(/^vendors\/(adfs|entra)/);
    expect(paths).toHaveLength(7);
    for (const path of paths) {
      const { stdout } = fedreg(['fix', join(corpus, path)]);
      expect(schemaObjections(stdout), path).toBe('');
      expect(await saml(stdout), path).toEqual(await saml(decodeMetadata(corpusFile(path))));
    }
  },
);
