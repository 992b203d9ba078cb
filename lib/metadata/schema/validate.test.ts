import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { messageOf } from '@/lib/compliance/model/cause';
import { corpus, corpusFile } from '@/test/files';
import { hasJudges } from '@/test/judges';
import { idp, sp } from '@/test/metadata/builders';
import { mutate, seeded } from '@/test/metadata/mutations';
import { decodeMetadata } from '../read/decode';
import { MetadataError } from '../error';
import { parseEntity } from '../read/unparsed-entity';
import { parseXml } from '../read/parse';
import { descendants } from '../xml/tree';
import { schemaFaults } from './validate';
import { readMetadata } from '../read/read-metadata';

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

/** For each text, what the official schemas hold against it, or undefined. */
function judge(texts) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-mutations-'));
  const files = texts.map((_, index) => join(folder, `${index}.xml`));
  files.forEach((file, index) => writeFileSync(file, texts[index].replace(/^<\?xml[^>]*>/, '')));
  const { stderr } = spawnSync('test/judges/xsd-check', files, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  rmSync(folder, { recursive: true });
  const firstWords = new Map(
    stderr
      .split('\n')
      .filter((line) => line.startsWith(folder) && !line.includes(' warning : '))
      .reverse()
      .map((line) => [line.slice(0, line.indexOf('.xml') + 4), line]),
  );
  return files.map((file) =>
    firstWords.get(file) === `${file} validates` ? undefined : (firstWords.get(file) ?? 'No verdict'),
  );
}

function faultsOf(text) {
  try {
    return readMetadata(text)
      .map(parseEntity)
      .flatMap(schemaFaults)
      .map((fault) => ({ ...fault, message: messageOf(fault) }));
  } catch (error) {
    if (error instanceof MetadataError) return [{ message: error.message }];
    throw error;
  }
}

/** What xmllint lets through and the content model refuses on purpose. */
const stricter = {
  'a URI that is a scheme alone, which Shibboleth refuses': ({ message, value }) =>
    /Make it a (list of )?URIs?\.$/.test(message) && /^[a-z]+:$/.test(value),
  'base64 with characters outside its alphabet, which XML Schema forbids and xmllint skips': ({ message, value }) =>
    message.includes('Make it base64') && /[^A-Za-z\d+/=\s]/.test(value),
  'an attribute in the xsi namespace that XML Schema does not define': ({ attribute }) =>
    /^xsi:(?!(type|nil|schemaLocation|noNamespaceSchemaLocation)$)/.test(attribute?.name),
  'a policy after a foreign element, which the schema forbids and xmllint overlooks': ({ message, element }) =>
    /^Move (Registration|Usage)Policy before/.test(message) &&
    /^mdrpi:(Registration|Publication)Info$/.test(element.parent.name),
  'a serial number that is no integer, as the W3C schema demands and Debian’s copy does not': ({ message }) =>
    /^X509SerialNumber is .* Make it a whole number/.test(message),
  'a faulty X509Certificate outside XML Signature, where the schemas skip it': ({ element }) =>
    [element, element?.parent].some((one) => one?.name === 'ds:X509Certificate' && !one.parent.name.startsWith('ds:')),
};

function compare(samples, allowed = []) {
  const objections = judge(samples.map(({ text }) => text));
  const disagreements = samples.flatMap(({ name, text }, index) => {
    const faults = faultsOf(text);
    if (objections[index]) return faults.length > 0 ? [] : `${name}: only the schemas say ${objections[index]}`;
    return faults
      .filter((fault) => !allowed.some((is) => is(fault)))
      .map(({ message }) => `${name}: only we say ${message}`);
  });
  return { disagreements, valid: samples.filter((_, index) => !objections[index]) };
}

test.skipIf(!hasJudges)('the content model and the official schemas agree on every small mutation', () => {
  const samples = [idp(), sp()].flatMap(mutationsOf).map((text, name) => ({ name, text }));
  const { disagreements, valid } = compare(samples);
  expect(disagreements).toEqual([]);
  expect(valid.length).toBeGreaterThan(0);
  expect(valid.length).toBeLessThan(samples.length);
});

describe.skipIf(!hasJudges || !corpus)('the content model and the official schemas agree', () => {
  const readCorpus = () =>
    readdirSync(corpus, { recursive: true })
      .filter((name) => name.endsWith('.xml'))
      .sort()
      .map((name) => ({ name, text: decodeMetadata(corpusFile(name)) }));

  test('on every corpus file, without exception', () => {
    const files = readCorpus();
    expect(files.length).toBeGreaterThan(900);
    expect(compare(files).disagreements).toEqual([]);
  });

  test('on 3,000 seeded mutations of the valid entities', () => {
    const files = readCorpus().filter(({ text }) => !text.includes('EntitiesDescriptor'));
    const objections = judge(files.map(({ text }) => text));
    const originals = files.filter((_, index) => !objections[index]);
    const random = seeded(1);
    const samples = Array.from({ length: 3000 }, (_, index) => {
      const original = originals[index % originals.length];
      const { kind, subject, text } = mutate(original.text, random);
      return { name: `${original.name}, ${kind} (${subject})`, kind, text };
    });
    const { disagreements, valid } = compare(samples, Object.values(stricter));
    expect(disagreements).toEqual([]);
    expect(new Set(samples.map(({ kind }) => kind)).size).toBe(8);
    expect(valid.length).toBeGreaterThan(500);
    expect(valid.length).toBeLessThan(2500);
  });
});

test.each([
  ['xml:lang of white space alone', ['xml:lang="af"', 'xml:lang=" "'], /a language tag/],
  ['an xml:base that is no URI', ['errorURL=', 'xml:base="%" errorURL='], /a URI/],
  ['a URI with two fragments, on two lines', ['/en/about<', '/#a\n#b<'], /a URI/],
])('%s is a fault', (_, replace, message) => {
  expect(faultsOf(idp({ replace }))).toMatchObject([{ message: expect.stringMatching(message) }]);
});

const withValue = (attributes) =>
  idp({
    entityExtensions: `<AttributeValue xmlns="urn:oasis:names:tc:SAML:2.0:assertion" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${attributes}/>`,
  });

test('the prefix of an xsi:type must be declared, even the conventional one', () => {
  expect(faultsOf(withValue('xsi:type="xs:string" xmlns:xs="http://www.w3.org/2001/XMLSchema"'))).toEqual([]);
  expect(faultsOf(withValue('xsi:type="xs:string"'))).toMatchObject([{ value: 'xsi:type' }]);
});

test('only attributes that the schemas type as ID can clash', () => {
  const text = withValue('ID="a"').replace('entityID=', 'ID="a" entityID=');
  expect(faultsOf(text)).toEqual([]);
  expect(faultsOf(text.replace('errorURL=', 'ID="a" errorURL='))).toMatchObject([{ value: 'a' }]);
});
