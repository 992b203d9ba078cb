import { expect, test } from 'vitest';
import { goodIdp } from '@/test/files';
import { group } from '@/test/metadata/aggregate';
import { collectMetadata } from './collect';
import { decodeMetadata } from './decode';
import { findOnlyEntity } from './read-metadata';

const megabyte = 2 ** 20;
const blanks = Buffer.alloc(megabyte, ' ');

/** Why this start is refused when blanks follow without end, and after how many megabytes of them. */
async function refusalOf(start) {
  let taken = 0;
  async function* endless() {
    yield Buffer.from(start);
    while (++taken) yield blanks;
  }
  return collectMetadata(endless()).catch(({ message }) => `${taken}: ${message}`);
}

test.each([
  [goodIdp, /^4: .*1 MB, the limit for an entity/],
  [Buffer.from(`\ufeff${goodIdp}`, 'utf16le'), /^4: .*1 MB, the limit for an entity/],
  ['<!DOCTYPE html><p>', /^4: .*web page/],
  ['<!DOCTYPE a><EntitiesDescriptor>', /^4: .*DOCTYPE/],
  ['<feed xmlns="urn:a">', /^4: .*its root is feed/],
  ['%PDF-1.4\n', /^4: .*PDF/],
  ['Dear federation', /^4: .*not XML/],
  [`-----BEGIN PRIVATE KEY-----${goodIdp}`, /^4: .*private key/],
  [group([goodIdp]), /^500: .*500 MB, the limit for an aggregate/],
  ['<!-- The root may be yet to come. ', /^500: .*500 MB/],
])('a stream is refused as soon as it is past a limit (%$)', async (start, expected) => {
  expect(await refusalOf(start)).toMatch(expected);
});

test.each([0, 5, 130])('an aggregate of %i MB comes whole', async (size) => {
  const chunks = [
    Buffer.from(group([goodIdp])),
    ...Array.from({ length: size }, (_, at) => Buffer.alloc(megabyte, at)),
  ];
  expect((await collectMetadata(chunks)).equals(Buffer.concat(chunks))).toBe(true);
});

test('an entity at the limit is read in the encoding that takes the most bytes', () => {
  const read = (size) => {
    const text = `\ufeff${goodIdp.padEnd(size, '\n').replaceAll('\n', '\r\n')}`;
    return findOnlyEntity(decodeMetadata(Buffer.from(text, 'utf16le')));
  };
  expect(read(megabyte).localName).toBe('EntityDescriptor');
  expect(() => read(megabyte + 1)).toThrow('1 MB');
});
