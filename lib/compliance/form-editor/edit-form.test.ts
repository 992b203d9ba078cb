import { generateKeyPairSync } from 'node:crypto';
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { MetadataError } from '@/lib/metadata/error';
import { childrenAt, descendants, valueOf } from '@/lib/metadata/xml/tree';
import { findOnlyEntity } from '@/lib/metadata/read/read-metadata';
import { corpus, corpusFile, goodIdp, goodSp } from '@/test/files';
import { hasJudges } from '@/test/judges';
import { goodCases, schemaObjections, withStrangers } from '@/test/metadata/editing';
import { variants } from '@/test/metadata/variants';
import { defaultProfile } from '../profiles';
import { blankEntity } from './blank-entity';
import { applyEdit, editForm, openForm } from './edit-form';

const open = (text) => editForm({ text, gone: [], languages: [] }, defaultProfile);
const send = ({ state }, { id }, values = {}) => editForm(state, defaultProfile, { id, values });
const flatten = (item) => [item, ...(item.removal ? [item.removal] : []), ...(item.items ?? []).flatMap(flatten)];
const itemsOf = ({ view }) => view.sections.flatMap(flatten);
const all = (form, words) => itemsOf(form).filter(({ label, title }) => (label ?? title) === words);
const set = (form, label, value) => send(form, all(form, label)[0], { value });
const act = (form, label, values) => send(form, all(form, label)[0], values);
const named = ({ state }, name) => descendants(findOnlyEntity(state.text), name);

const pem = /<ds:X509Certificate>([^<]*)/.exec(goodIdp)[1];
const logo = /data:image[^<]*/.exec(goodIdp)[0];

function valueFor({ type, options }, n) {
  const url = `https://example.org/${n}?a=1&b='2'`;
  return {
    text: `<Ünï & "${n}" ]]> 𝄞`,
    url,
    https: url,
    uri: `urn:example:${n}`,
    email: `desk&${n}@example.org`,
    domain: `d${n}.example.org`,
    pixels: `${n + 1}`,
    checkbox: n % 2 ? 'yes' : '',
    choice: options?.[n % options.length].value,
    certificate: pem,
    logo,
  }[type];
}

const strangers = (text) => text.match(/<!-- note \d+ -->|<\w+:Thing.*?:Thing>| \w+:mark='\d+'/g).sort();

test('any edits read back, keep the text valid, and keep what the form does not show', async () => {
  const results = [];
  const steps = fc.array(fc.tuple(fc.nat(), fc.nat(999), fc.nat(3)), { minLength: 4, maxLength: 14, size: 'max' });
  const property = fc.asyncProperty(
    fc.constantFrom(...goodCases),
    fc.constantFrom(...variants),
    steps,
    async (good, variant, edits) => {
      const start = decodeMetadata(variant.save(withStrangers(good)));
      let form = await open(start);
      const { notShown } = form.view;
      for (const [pick, n, mode] of edits) {
        const items = itemsOf(form).filter(({ kind }) => kind === (mode === 0 ? 'action' : 'field'));
        const item = items[pick % items.length];
        const value = mode === 1 ? '' : valueFor(item, n);
        const values = item.inputs
          ? Object.fromEntries(item.inputs.map((input) => [input.name, valueFor(input, n)]))
          : { value };
        const before = form.state;
        form = await send(form, item, values);
        if (form.errors) {
          expect(Object.values(form.errors).join()).toMatch(/SAML needs|Fill in|already|Tick at least/);
          expect(form.state).toEqual(before);
        } else if (item.inputs) expect(form.state).not.toEqual(before);
        else expect(itemsOf(form).find(({ id }) => id === item.id)?.value ?? '').toBe(value);
      }
      expect(strangers(form.state.text)).toEqual(strangers(start));
      expect(notShown).toEqual(expect.arrayContaining(['Thing', 'mark', 'comments']));
      results.push(form.state.text);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 100, endOnFailure: true });
  if (hasJudges) expect(schemaObjections(results)).toEqual([]);
}, 120_000);

test.skipIf(!corpus)('setting a value to itself changes nothing in any real file', { tags: 'slow' }, async () => {
  let fields = 0;
  for (const path of readdirSync(corpus, { recursive: true }).filter((name) => name.endsWith('.xml'))) {
    let opened;
    try {
      opened = await openForm({ text: decodeMetadata(corpusFile(path)), gone: [], languages: [] }, defaultProfile);
    } catch (error) {
      if (error instanceof MetadataError) continue;
      throw error;
    }
    const items = itemsOf(opened);
    expect(new Set(items.map(({ id }) => id)).size, path).toBe(items.length);
    for (const { id, value } of items.filter(({ kind }) => kind === 'field')) {
      expect(await applyEdit(opened.form, { id, values: { value } }), `${path} ${id}`).toBeUndefined();
      fields++;
    }
    expect(opened.form.editor.result(), path).toBe(opened.form.state.text);
  }
  expect(fields).toBeGreaterThan(10_000);
});

test('an edit changes only its own characters', async () => {
  const { state } = await set(await open(goodSp), 'Entity ID', 'urn:example:sp');
  expect(state.text).toBe(goodSp.replace(/entityID="[^"]*"/, 'entityID="urn:example:sp"'));
});

test('edits made on one view hit their own rows, even after a removal', async () => {
  const first = await open(goodIdp);
  const [one, two] = itemsOf(first).filter(({ title }) => title?.endsWith(' contact'));
  const address = two.items.find(({ type }) => type === 'email');
  let form = await send(first, one.removal);
  expect((await send(form, one.removal)).errors['']).toMatch(/no longer/);
  form = await send(form, address, { value: 'second@example.org' });
  expect(named(form, 'md:ContactPerson')).toHaveLength(named(first, 'md:ContactPerson').length - 1);
  expect(named(form, 'md:EmailAddress')[0].text).toBe('mailto:second@example.org');
});

test('a language is added, filled in and removed with its texts', async () => {
  const first = await open(goodSp);
  let form = await act(first, 'Add a language', { language: 'cy' });
  form = await set(form, 'Display name in Welsh', 'Gwasanaeth');
  expect(form.state.text).toContain('<mdui:DisplayName xml:lang="cy">Gwasanaeth<');
  expect(await send(form, all(form, 'Welsh')[0].removal)).toMatchObject({ view: first.view, state: { text: goodSp } });
});

test('the attribute service comes with its first attribute, and goes with its last', async () => {
  const start = await set(await open(blankEntity('SPSSODescriptor')), 'Display name', 'Wiki');
  const form = await act(start, 'Add an attribute by name', { name: 'urn:oid:2.5.4.20', required: 'yes' });
  expect(named(form, 'md:ServiceName').map(({ text }) => text)).toEqual(['Wiki']);
  expect(valueOf(named(form, 'md:RequestedAttribute')[0], 'isRequired')).toBe('true');
  expect((await act(form, 'Remove')).state.text).toBe(start.state.text);
  expect(named(await set(start, 'Display name', ''), 'md:Extensions')).toEqual([]);
});

test('no index is given out twice, and the last needed endpoint stays', async () => {
  const add = (form) =>
    act(form, 'Add an endpoint', {
      service: all(form, 'Add an endpoint')[0].inputs[0].value,
      Location: 'sp.example.org/acs',
    });
  let form = await add(await open(blankEntity('SPSSODescriptor')));
  expect((await act(form, 'Remove')).errors['']).toMatch(/needs one AssertionConsumerService/);
  form = await add(await act(await add(form), 'Remove'));
  expect(named(form, 'md:AssertionConsumerService').map((one) => valueOf(one, 'index'))).toEqual(['1', '2']);
});

test('each role has its own sections', async () => {
  const text = blankEntity('IDPSSODescriptor').replace(/<md:IDP.*/, (role) => role + role.replace('IDP', 'SP'));
  const first = await open(text);
  const form = await send(first, all(first, 'Service: Names and links')[0].items[0], { value: 'Wiki' });
  expect(named(form, 'md:SPSSODescriptor').flatMap((role) => childrenAt(role, 'md:Extensions'))).toHaveLength(1);
  expect(all(form, 'Display name').map(({ value }) => value)).toEqual(['', 'Wiki']);
});

describe('what cannot go in changes nothing', () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  test.each([
    ['Entity ID', { value: 'a\u0007b' }, /control character/],
    ['Entity ID', { value: 'two words' }, /without spaces/],
    ['Entity ID', { value: '' }, /Fill in/],
    ['Help page', { value: 'javascript:alert(1)' }, /web address/],
    ['Link to a logo', { address: 'http://example.org/a.png', width: '1', height: '1' }, /https/],
    ['Link to a logo', { address: 'https://example.org/a.png', width: '0', height: '1' }, /above 0/],
    ['Add a certificate', { pem: pem.slice(0, 200) }, /not a certificate/],
    ['Add a certificate', { pem: privateKey.export({ type: 'pkcs8', format: 'pem' }) }, /private key/],
    [
      'Add a certificate',
      { pem: privateKey.export({ type: 'pkcs8', format: 'der' }).toString('base64') },
      /private key/,
    ],
    ['Entity ID', { value: 'x'.repeat(1025) }, /URI/],
    ['Add a contact', { type: 'other', name: 'x'.repeat(2 ** 20), address: 'a@example.org' }, /1 MB/],
  ])('%#: %s', async (label, values, message) => {
    const { state, errors } = await act(await open(goodIdp), label, values);
    expect(Object.values(errors).join()).toMatch(message);
    expect(state.text).toBe(goodIdp);
  });
});

test('a text that cannot be parsed gives its reason and no form', async () => {
  expect(await open(goodIdp.slice(0, 900))).toMatchObject({
    view: undefined,
    problem: expect.stringMatching(/not well-formed/),
  });
});
