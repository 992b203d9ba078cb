import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { declaringUtf8 } from '@/lib/metadata/edit/for-saving';
import { casePath } from '../files';

export const goodCases = readdirSync(casePath(''))
  .filter((name) => name.startsWith('good-'))
  .map((name) => readFileSync(casePath(name), 'utf8'));

/** Adds a comment after each start tag, and foreign elements and attributes. */
export function withStrangers(text) {
  let count = 0;
  const declaration = "xmlns:odd='urn:example:odd'";
  return text
    .replace(
      /<md:\w+Descriptor(?=[^>]*(entityID|protocolSupport))/g,
      (tag) => `${tag} ${declaration} odd:mark='${count++}'`,
    )
    .replace(/<\/mdui:UIInfo>/g, `$&<odd:Thing ${declaration} odd:size='1'><odd:Part/></odd:Thing>`)
    .replace(/<md(ui)?:[^<>]*[^/]>/g, (tag) => `${tag}<!-- note ${count++} -->`);
}

/** What the official schemas hold against any of these texts. */
export function schemaObjections(texts) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-edits-'));
  const files = texts.map((_, index) => join(folder, `${index}.xml`));
  files.forEach((file, index) => writeFileSync(file, declaringUtf8(texts[index])));
  const { status, stderr } = spawnSync('test/judges/xsd-check', files, { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  return status === 0 ? [] : stderr.split('\n').filter((line) => !line.endsWith(' validates'));
}
