import { link, mkdir, readFile, rename, rm, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Served, type ServedFile } from './served';

const manifest = '.fedreg-files';

/** Clients differ in the punctuation that they leave unencoded, besides `-`, `.` and `_`. */
const leftUnencoded = {
  javaScript: "!'()*~",
  rfc3986: '~',
  php: '',
  java: '*',
  shibbolethSp: "!$'()*",
  shibbolethIdp: "!$&'()*+,:;=@~",
};

/** The file names of an entity. A name that is too long or could clash is omitted: the {sha1} name always exists. */
function namesOf(entityID: string): string[] {
  const escape = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  const encoded = encodeURIComponent(entityID).replace(/[!'()*~]/g, escape);
  const names = Object.values(leftUnencoded).map((kept) =>
    [...kept].reduce((name, character) => name.replaceAll(escape(character), () => character), encoded),
  );
  return [...new Set(names)].filter((name) => name.length <= 250 && /[%:]/.test(name) && !name.endsWith('.gz'));
}

/** Each name changes in one step, so that a web server never sees half a file. */
async function put(folder: string, names: string[], pieces: Uint8Array[], modified: Date): Promise<void> {
  const [draft, copy] = [join(folder, `.draft-${process.pid}`), join(folder, `.link-${process.pid}`)];
  await writeFile(draft, pieces);
  await utimes(draft, modified, modified);
  for (const name of names) {
    await rm(copy, { force: true });
    await link(draft, copy);
    await rename(copy, join(folder, name));
  }
  await rm(draft);
}

/** Writes all that is published as static files, and deletes the outdated files of an earlier run. */
export async function writeFiles(folder: string): Promise<number> {
  const [served, now] = [new Served(), new Date()];
  await served.refresh();
  const outputs: [string[], ServedFile][] = [
    ...[...served.files].map(([name, file]): [string[], ServedFile] => [
      [`metadata/${name}`, ...(file === served.everything ? ['mdq/entities/index.xml'] : [])],
      file,
    ]),
    ...[...served.entities]
      .filter(([, { validUntil }]) => validUntil > now)
      .map(([id, entity]): [string[], ServedFile] => [
        [`{sha1}${id}`, ...namesOf(entity.entityID)].map((name) => `mdq/entities/${name}`),
        entity,
      ]),
  ];
  for (const path of ['metadata', 'mdq/entities']) await mkdir(join(folder, path), { recursive: true });
  const earlier = (await readFile(join(folder, manifest), 'utf8').catch(() => '')).split('\n');
  const list = (names: Iterable<string>): Promise<void> => writeFile(join(folder, manifest), [...names].join('\n'));
  const zipped = (names: string[]): string[] => names.map((name) => `${name}.gz`);
  const written = new Set(outputs.flatMap(([names, { gzip }]) => [...names, ...(gzip ? zipped(names) : [])]));
  await list(new Set([...earlier, ...written]));

  for (const [names, file] of outputs) if (file.gzip) await put(folder, zipped(names), file.gzip, file.modified);
  for (const [names, file] of outputs) await put(folder, names, file.plain(), file.modified);
  for (const name of earlier.filter((one) => /^(metadata|mdq\/entities)\/[^/]+$/.test(one) && !written.has(one)))
    await rm(join(folder, name), { force: true });
  await list(written);
  return outputs.length;
}
