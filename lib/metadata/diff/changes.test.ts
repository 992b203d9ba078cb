import { expect, test } from 'vitest';
import { goodIdp, goodSp } from '@/test/files';
import { idp } from '@/test/metadata/builders';
import { rsa } from '@/test/metadata/keys';
import { variants } from '@/test/metadata/variants';
import { decodeMetadata } from '../read/decode';
import { TextEditor } from '../edit/text-editor';
import { normalForm } from '../forms/normal-form';
import { toEntity } from '../entity/read-entity';
import { descendants } from '../xml/tree';
import { compareFacts, describeChanges } from './changes';
import { sideBySide } from './xml-lines';
import { findOnlyEntity } from '../read/read-metadata';

const read = (text) => toEntity(findOnlyEntity(normalForm(text)), normalForm(text));
const changes = async (before, after) => describeChanges(await read(before), await read(after));

test('the riskiest change comes first, and a key has its fingerprint', async () => {
  const after = idp({ key: rsa(2048), scope: 'example.org' })
    .replace('Example University<', 'Example College<')
    .replace('idp-admin@', 'sso@')
    .replace('saml/sso/post', 'post');
  const found = await changes(goodIdp, after);
  expect(found.map(({ area }) => area)).toEqual(['keys', 'endpoints', 'scopes', 'contacts', 'texts']);
  expect(found[0]).toMatchObject({
    id: 'md:IDPSSODescriptor/key signing',
    label: 'Signing key of the identity provider',
    before: expect.stringMatching(/certificate (\w\w:){31}\w\w\nRSA 3072/),
    after: expect.stringMatching(/^RSA 2048, public key (\w\w:){31}\w\w$/),
  });
  expect(found[2]).toMatchObject({ before: 'example.ac.za', after: 'example.org' });
});

test('facts are matched by their id, whatever their labels say', () => {
  const fact = (id, label, value) => ({ area: 'texts', id, label, value });
  expect(compareFacts([fact('a', 'Old words', '1')], [fact('a', 'New words', '1')])).toEqual([]);
  expect(compareFacts([fact('a', 'Name', '1')], [fact('b', 'Name', '1')])).toMatchObject([
    { id: 'b', before: null },
    { id: 'a', after: null },
  ]);
});

test.each(variants)('$name is no change', async ({ save }) => {
  for (const text of [goodIdp, goodSp]) expect(await changes(text, decodeMetadata(save(text)))).toEqual([]);
});

test('every removal of an element, and every other value of an attribute or a text, is mentioned', async () => {
  const edited = (text, change) => {
    const editor = new TextEditor(text);
    change(editor);
    return editor.result();
  };
  for (const text of [goodSp, idp({ extensions: '<a xmlns="urn:a" b="c"><d>e</d><f/></a>' })]) {
    for (const element of descendants(findOnlyEntity(text))) {
      const values = [...element.attributes, ...(element.children.length === 0 ? [element] : [])];
      for (const after of [
        ...(element.parent ? [edited(text, (editor) => editor.remove(element))] : []),
        ...values.map((at) => edited(text, (editor) => editor.setValue(at, at.value === 'false' ? 'true' : 'AAAA'))),
      ]) {
        const found = await changes(text, after);
        expect(found.length, element.name).toBeGreaterThan(0);
        expect(found[0].label, element.name).not.toMatch(/^Order/);
      }
    }
  }
});

test('another order is a change, since consumers take the first that suits them', async () => {
  const swapped = goodIdp.replace(/(<md:SingleSignOnService.*)(\s+)(<md:SingleSignOnService.*)/, '$3$2$1');
  expect(await changes(goodIdp, swapped)).toMatchObject([{ label: 'Order or place of elements' }]);
});

test('side by side, a changed line stands beside its old form, and what is far away is left out', async () => {
  const rows = sideBySide((await read(goodIdp)).root, (await read(goodIdp.replace('sso/post', 'post'))).root);
  expect(rows.map((row) => (typeof row === 'number' ? '…' : row.left === row.right ? '=' : '≠')).join('')).toBe(
    '…===≠===…',
  );
  expect(rows[4]).toEqual({
    left: expect.stringContaining('/saml/sso/post"'),
    right: expect.stringContaining('/saml/post"'),
  });
});

test('an xml:lang on a role hides no key or endpoint', async () => {
  const marked = (text) => text.replace('<md:IDPSSODescriptor', '$& xml:lang="en"');
  const found = await changes(marked(goodIdp), marked(idp({ key: rsa(2048) }).replace('saml/sso/post', 'post')));
  expect(found.map(({ area }) => area)).toEqual(['keys', 'endpoints']);
});
