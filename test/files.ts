import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const corpus = process.env.FEDREG_CORPUS;
export const casePath = (name) => `test/fixtures/cases/${name}`;
export const goodIdp = readFileSync(casePath('good-safire-idp.xml'), 'utf8');
export const goodSp = readFileSync(casePath('good-safire-sp.xml'), 'utf8');
export const corpusFile = (path) => readFileSync(join(corpus, path));
export const corpusPaths = (pattern) =>
  readdirSync(corpus, { recursive: true })
    .filter((path) => pattern.test(path))
    .sort();
export const readCase = (name) => readFileSync(casePath(name), 'utf8');
export const logoUri = (name) => `data:image/png;base64,${readFileSync(`test/fixtures/logos/${name}`, 'base64')}`;

export function readTable(bytes) {
  const [head, ...rows] = bytes
    .toString()
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(head.map((name, index) => [name, row[index]])));
}

export const cases = readTable(readFileSync(casePath('INDEX.tsv')));
