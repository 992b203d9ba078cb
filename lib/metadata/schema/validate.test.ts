import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasJudges } from '@/test/judges';
import { idp, sp } from '@/test/metadata/builders';
import { parseXml } from '../parse';
import { descendants } from '../tree';
import { schemaFaults } from './validate';

/** Each element dropped, doubled, emptied, misspelt and moved up, and each attribute dropped, misspelt and spoilt. */
function mutationsOf(text) {
  const slice = ({ range }) => text.slice(range.start, range.end);
  const put = ({ range }, replacement) => text.slice(0, range.start) + replacement + text.slice(range.end);
  return descendants(parseXml(text)).flatMap((element) => {
    const ofAttributes = element.attributes.flatMap((at) =>
      ['', slice(at).replace('=', 'x='), `${at.name}="%"`].map((one) => put(at, one)),
    );
    if (!element.parent) return ofAttributes;
    const own = slice(element);
    const [first] = element.parent.children;
    return [
      ...ofAttributes,
      ...['', own + own, `stray${own}`, `<${element.name}/>`, own.replaceAll(element.name, '$&x')].map((one) =>
        put(element, one),
      ),
      text.slice(0, first.range.start) + own + put(element, '').slice(first.range.start),
    ];
  });
}

test.skipIf(!hasJudges)('the content model and the official schemas agree on every small mutation', () => {
  const texts = [idp(), sp()].flatMap(mutationsOf);
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-mutations-'));
  const files = texts.map((_, index) => join(folder, `${index}.xml`));
  files.forEach((file, index) => writeFileSync(file, texts[index]));
  const { stderr } = spawnSync('test/judges/xsd-check', files, { encoding: 'utf8' });
  rmSync(folder, { recursive: true });

  const verdicts = files.map((file) => stderr.includes(`${file} validates`));
  expect(new Set(verdicts).size).toBe(2);
  const disagreements = texts.flatMap((text, index) => {
    const [fault] = schemaFaults(parseXml(text));
    return !fault === verdicts[index]
      ? []
      : (fault?.message ?? stderr.split('\n').find((line) => line.startsWith(files[index])));
  });
  expect(disagreements).toEqual([]);
});
