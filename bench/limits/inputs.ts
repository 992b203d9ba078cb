import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { goodSp } from '@/test/files';
import { group } from '@/test/metadata/aggregate';

export const megabyte = 2 ** 20;

const entity = goodSp.replace(/^<\?xml.*?\?>/, '');
const groupStart = group([]).replace('</md:EntitiesDescriptor>', '');

/** `start`, and then `filler` up to the size. Its refusal has these `words`, and can be known after `limit` bytes. */
const input = (name, words, start, size, limit = 0, filler = ' ') => ({ name, words, start, size, limit, filler });

const nested = entity.replace('<md:SPSSO', `${'<a>'.repeat(40)}${'</a>'.repeat(40)}$&`);
const justPast = (name, most, start, filler) =>
  input(`${name} past ${most} MB`, `${most} MB`, start, most * megabyte + 2048, most * megabyte, filler);

export const past = {
  aggregate: justPast('An aggregate', 500, groupStart, entity),
  fetched: justPast('An aggregate', 20, groupStart, entity),
  document: justPast('A document', 20, '%PDF-1.4\n'),
  entity: justPast('An entity', 1, entity),
  hugeEntity: input('An entity of 400 MB', '1 MB', entity.split('<md:SPSSO')[0], 400 * megabyte, 0, '<a/>\n'),
  nesting: input('Nesting of 41', '40 deep', nested, Buffer.byteLength(nested)),
};

/** `onLimit` is called before the first byte past the limit is handed over. */
export function streamOf({ start, size, limit, filler }, onLimit = () => undefined) {
  const block = Buffer.from(filler.repeat(Math.ceil(megabyte / filler.length)));
  function* chunks() {
    for (let [sent, chunk] = [0, Buffer.from(start)]; sent < size; [sent, chunk] = [sent + chunk.length, block]) {
      if (sent <= limit && limit < sent + chunk.length) onLimit();
      yield chunk.subarray(0, size - sent);
    }
  }
  return Readable.from(chunks(), { highWaterMark: 1 });
}

export const writeInput = (one, path) => pipeline(streamOf(one), createWriteStream(path));
