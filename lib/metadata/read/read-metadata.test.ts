import { XMLParser } from 'fast-xml-parser';
import { XmlDocument } from 'libxml2-wasm';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { goodIdp, goodSp } from '@/test/files';
import { group } from '@/test/metadata/aggregate';
import { check } from '@/test/metadata/check';
import { toEntity } from '../entity/read-entity';
import { descendants } from '../xml/tree';
import * as decode from './decode';
import * as size from './entity-size';
import { parseXml } from './parse';
import { readMetadata } from './read-metadata';
import * as recognise from './recognise';
import { ownText, parseEntity } from './unparsed-entity';

let steps;
beforeEach(() => {
  steps = {
    decode: [vi.spyOn(decode, 'decodeMetadata')],
    size: [vi.spyOn(size, 'assertEntitySize'), vi.spyOn(size, 'assertAggregateIfLarge')],
    recognise: [vi.spyOn(recognise, 'assertLooksLikeXml')],
    libxml2: [vi.spyOn(XmlDocument, 'fromBuffer')],
    tree: [vi.spyOn(XMLParser.prototype, 'parse')],
  };
});
afterEach(() => vi.restoreAllMocks());

const inputsOf = (spies) => spies.flatMap(({ mock }) => mock.calls).map(([given]) => Buffer.from(given));

/** How often each step was given a text with these words in it. */
function passesOf(words) {
  const count = (spies) => inputsOf(spies).filter((given) => given.includes(words)).length;
  return Object.fromEntries(Object.entries(steps).map(([step, spies]) => [step, count(spies)]));
}

const once = { decode: 1, size: 1, recognise: 1, libxml2: 1, tree: 1 };

async function readAll(text) {
  for (const found of readMetadata(Buffer.from(text))) await toEntity(parseEntity(found), found.source);
}

test('an uploaded entity passes each step once', async () => {
  await readAll(goodIdp);
  expect(passesOf('IDPSSODescriptor')).toEqual(once);
});

test('so does the text of a check', async () => {
  await check(decode.decodeMetadata(Buffer.from(goodIdp)));
  expect(passesOf('IDPSSODescriptor')).toEqual(once);
});

test.each([1, 500])(
  'so does an entity among %i others, whose size counts for the file and for itself',
  async (others) => {
    await readAll(group([goodIdp, ...Array(others).fill(goodSp)]));
    expect(passesOf('IDPSSODescriptor')).toEqual({ ...once, size: 2 });
  },
);

test('padding between entities never reaches the tree builder, and ranges stay exact', () => {
  const padding = ' '.repeat(3_000_000);
  const text = group([goodIdp, padding, goodSp, padding]) + padding;
  const plain = readMetadata(group([goodIdp, goodSp]));
  expect(readMetadata(text).map(ownText)).toEqual(plain.map(ownText));
  expect(Math.max(...inputsOf(steps.tree).map(({ length }) => length))).toBeLessThan(10_000);
});

test('any legal name is read, and each range is exact', () => {
  const elements = ['<constructor/>', '<__proto__ a="/>">x</__proto__ >', '<element\n/>', '<a\u1680b/>', '<toString/>'];
  const text = `<?p "?><r>${elements.join('<?p \'?>😀<!-- " -->')}</r><!-- </r> -->`;
  const [, ...children] = descendants(parseXml(text));
  expect(children.map(({ range }) => text.slice(range.start, range.end))).toEqual(elements);
  expect(children.map(({ name }) => name)).toEqual(['constructor', '__proto__', 'element', 'a\u1680b', 'toString']);
});
