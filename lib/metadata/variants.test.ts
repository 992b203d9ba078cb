import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { casePath, goodIdp } from '@/test/files';
import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { variants } from '@/test/metadata/variants';
import { decodeMetadata } from './read/decode';

const name = 'Université d’Ōkahandja – Ṱhohoyanḓou 🎓';
const texts = readdirSync(casePath(''))
  .filter((file) => /^good-.*\.xml$/.test(file))
  .map((file) => readFileSync(casePath(file), 'utf8'))
  .flatMap((text) => [text, text.replace(/(?<=DisplayName xml:lang="en">)[^<]*/g, name)]);

function meaning({ entity, findings }) {
  return {
    entity,
    findings: findings
      .filter(({ message }) => !message.startsWith('Comments will not'))
      .map(({ requirement, rule, severity, message, key }) => ({ requirement, rule, severity, message, key })),
  };
}
const clean = await Promise.all(texts.map((text) => check(text)));

test('the clean files are read, half of them with a name outside ASCII', () => {
  const named = clean.filter(({ entity }) => JSON.stringify(entity).includes(name));
  expect(named.length).toBeGreaterThanOrEqual(5);
  expect(named.length).toBe(texts.length / 2);
});

test.each(variants)('$name gives the summary and the findings of the clean file', async ({ save }) => {
  expect(save(goodIdp).equals(Buffer.from(goodIdp))).toBe(false);
  for (const [index, text] of texts.entries())
    expect(meaning(await check(decodeMetadata(save(text))))).toEqual(meaning(clean[index]));
});

test.each(variants)('with $name, a finding points into the decoded text', async ({ save }) => {
  const text = decodeMetadata(save(idp({ replace: ['errorURL=', 'errorUrl='] })));
  const { range } = (await check(text)).findings.find(({ requirement }) => requirement === 'CORE-02');
  expect(text.slice(range.start, range.end)).toMatch(/^errorUrl="[^"]*"$/);
});

test('pasted text may keep its BOM, and declare any encoding', async () => {
  for (const encoding of ['UTF-16', 'ISO-8859-1', 'unheard-of'])
    expect(meaning(await check(`\ufeff${texts[1].replace('UTF-8', encoding)}`))).toEqual(meaning(clean[1]));
});

test.each([
  ['a comment before the declaration', `\n<!-- a -->\n<!-- b -- c -->\n${goodIdp}`, 3],
  ['the declaration', `\n<!-- a -->\n\n${goodIdp.replace('version', 'versio')}`, 4],
  ['a second declaration', `<!-- a -->\n<?xml version="1.0"?>\n${goodIdp}`, 3],
  ['the body', `\n<!-- a\n-->\n${goodIdp.replace('example.ac.za</', 'a & b</')}`, 14],
  ['a DOCTYPE', `<!-- a -->\n${goodIdp.replace('?>\n', '?>\n<!DOCTYPE a>')}`, 3],
])('after a leading comment, a fault in %s is found on its line', async (_, text, line) => {
  expect(await check(text)).toMatchObject({ entity: null, findings: [{ line }] });
});
