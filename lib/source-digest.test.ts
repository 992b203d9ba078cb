import { appendFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { digestOf } from '@/bin/digest.js';
import { prepare } from '@/bin/prepare.js';

const inputs = ['package-lock.json', 'lib'];

test("the digest in the publisher's cache keys follows the rules, the published form and the packages", async () => {
  prepare({ web: false });
  const { sourceDigest } = await import('./generated/source-digest');
  const copy = mkdtempSync(join(tmpdir(), 'fedreg-source-'));
  for (const name of inputs) cpSync(name, join(copy, name), { recursive: true });
  const digests = [digestOf(copy, inputs)];
  expect(digests[0].slice(0, 12)).toBe(sourceDigest);
  for (const file of [
    'lib/compliance/rules/role/saml2.ts',
    'lib/metadata/forms/spelling/values.ts',
    'package-lock.json',
  ]) {
    appendFileSync(join(copy, file), '\n');
    digests.push(digestOf(copy, inputs));
  }
  rmSync(copy, { recursive: true });
  expect(new Set(digests).size).toBe(4);
});
