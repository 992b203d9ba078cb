import { outsideSignatures } from '@/lib/metadata/forms/normal-form';
import { contentModel } from '@/lib/metadata/schema/model';
import { type SimpleType, types } from '@/lib/metadata/schema/simple-types';
import { attributeType } from '@/lib/metadata/schema/validate';
import { collapse, type XmlAttribute, type XmlElement } from '@/lib/metadata/xml/tree';
import { because, type Cause } from '../../model/cause';
import { retyping, textOf } from '../../model/fix';
import { defineRule, problem, type Problem } from '../../model/rule';

/** SimpleSAMLphp requires these, and PHP takes "0" for an empty value. */
const required = [
  ...['entityID', 'affiliationOwnerID', 'Binding', 'Location', 'Name', 'Algorithm', 'registrationAuthority'],
  'shibmd:Scope',
];

/** Python refuses a host with a character that stands for a delimiter, such as a full-width slash. */
function hasHiddenDelimiter(uri: string): boolean {
  const authority = /^(?:[^:/?#]*:)?\/\/([^/?#]*)/.exec(uri)?.[1] ?? '';
  return /[/?#@:]/.test(authority.replace(/[@:]/g, '').normalize('NFKC'));
}

function* checkValue(node: XmlElement | XmlAttribute, type: SimpleType | undefined): Generator<Problem> {
  if (!type) return;
  const value = collapse(textOf(node));
  const refusal = (cause: Cause): Problem =>
    problem(node, value, cause, { fix: retyping(node, 'Correct it', { type: 'text' }) });
  if (value === '0' && required.includes(node.name)) yield refusal(because('value-zero', { name: node.localName }));
  else if (type === types.uriList && /[^ -~]|[[\]]/.test(value))
    yield refusal(because('protocol-list-not-ascii', { name: node.localName }));
  else if (type === types.anyURI && /[^ -~]/.test(value) && hasHiddenDelimiter(value))
    yield refusal(because('host-look-alike', { name: node.localName }));
}

export const loadableValues = defineRule({
  id: 'consumer/values',
  example: {
    passes: '<md:OrganizationURL xml:lang="en">https://www.example.org/en</md:OrganizationURL>',
    fails: '<md:OrganizationURL xml:lang="en">https://www.example.org／en</md:OrganizationURL>',
  },
  subjects: ({ root }) => outsideSignatures(root),
  *check(element) {
    for (const one of element.attributes) yield* checkValue(one, attributeType(element, one));
    const type = contentModel[element.name]?.text;
    if (typeof type === 'object') yield* checkValue(element, type);
  },
});
