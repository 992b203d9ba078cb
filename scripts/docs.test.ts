import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const pages = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const proseOf = (file) => readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.test)\.ts$/.test(name))
    .map((name) => join(folder, name));
const linksIn = (file) => matches(proseOf(file), /\]\((?!\w+:)([^)]+)\)/g);

/** As GitHub names them. */
const anchorsIn = (file) =>
  matches(proseOf(file), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', 'SECURITY.md', ...pages])('the links, anchors and source paths in %s exist', (file) => {
  const brokenLinks = linksIn(file).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(file), path) : file;
    return !existsSync(target) || (anchor && !anchorsIn(target).includes(anchor));
  });
  const paths = matches(
    proseOf(file),
    /[` ]((?:app|bench|bin|components|e2e|lib|prisma|public|scripts|test)\/[\w./[\]-]*)`/g,
  );
  expect([...brokenLinks, ...paths.filter((path) => !existsSync(path))]).toEqual([]);
});

test('the README links to every page', () => {
  expect(linksIn('README.md')).toEqual(expect.arrayContaining(pages));
});

test('the data model has a line for each table, and for no other', () => {
  const tables = matches(readFileSync('prisma/schema.prisma', 'utf8'), /^model (\w+)/gm);
  expect(matches(proseOf('docs/data-model.md'), /^\| `([A-Z]\w+)` /gm).sort()).toEqual(tables.sort());
});

test.each(['lib', 'lib/metadata', 'lib/compliance', 'lib/registry', 'lib/publishing'])(
  'the architecture lists each folder of %s above those that it imports',
  (parent) => {
    const listed = matches(proseOf('docs/architecture.md'), new RegExp(`^\\| \`(${parent}/[\\w-]+)\``, 'gm'));
    const folders = readdirSync(parent, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && entry.name !== 'generated')
      .map(({ name }) => `${parent}/${name}`);
    expect(listed.toSorted()).toEqual(folders.sort());

    const upward = listed.flatMap((folder, index) =>
      sourcesIn(folder).flatMap((file) =>
        matches(readFileSync(file, 'utf8'), /from '((?:@|\.\.)\/[^']+)'/g)
          .map((path) => (path.startsWith('@') ? path.slice(2) : join(dirname(file), path)))
          .filter((path) => listed.slice(0, index).some((higher) => `${path}/`.startsWith(`${higher}/`)))
          .map((path) => `${file} -> ${path}`),
      ),
    );
    expect(upward).toEqual([]);
  },
);
