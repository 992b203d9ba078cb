import { expect, test } from 'vitest';
import { idp } from '@/test/metadata/builders';
import { categoryAttributes, claimedCategories } from '../entity/categories';
import { namespaces } from '../xml/namespaces';
import { normalForm } from './normal-form';
import { parseXml } from '../read/parse';
import { publishedForm } from './published-form';

const attribute = (name, value) =>
  `<Attribute xmlns="${namespaces.saml}" Name="${name}"><AttributeValue>${value}</AttributeValue></Attribute>`;

test('only granted categories are published, wherever others hide, and other attributes stay', () => {
  const smuggled = attribute(` ${categoryAttributes.assurance}&#9;`, 'urn:smuggled');
  const text = idp({
    entityExtensions: `<EntityAttributes xmlns="${namespaces.mdattr}">${smuggled}${attribute('urn:other', 'kept')}<Assertion xmlns="${namespaces.saml}">${smuggled}</Assertion></EntityAttributes>`,
    extensions: `<a xmlns="urn:a">${smuggled}</a>`,
  });
  const granted = [{ attribute: categoryAttributes.support, uri: 'urn:granted' }];
  const xml = publishedForm(normalForm(text), { authority: 'urn:us', instant: new Date(0), policies: [], granted });
  expect(xml).not.toContain('urn:smuggled');
  expect(xml).toContain('>kept<');
  expect(claimedCategories(parseXml(`<r xmlns:md="${namespaces.md}">${xml}</r>`))).toEqual(granted);
});
