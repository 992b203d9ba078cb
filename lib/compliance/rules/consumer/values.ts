import { outsideSignatures } from '@/lib/metadata/forms/normal-form';
import { contentModel } from '@/lib/metadata/schema/model';
import { type SimpleType, types } from '@/lib/metadata/schema/simple-types';
import { attributeType } from '@/lib/metadata/schema/validate';
import { collapse, type XmlAttribute, type XmlElement } from '@/lib/metadata/xml/tree';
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
  const refusal = (message: string): Problem =>
    problem(node, value, message, { fix: retyping(node, 'Correct it', { type: 'text' }) });
  if (value === '0' && required.includes(node.name))
    yield refusal(`${node.localName} is "0", for which SimpleSAMLphp refuses a whole feed. Give the real value.`);
  else if (type === types.uriList && /[^ -~]|[[\]]/.test(value))
    yield refusal(
      `${node.localName} has a bracket or a character outside ASCII, for which pysaml2 can refuse a whole feed. List only the URIs of protocols.`,
    );
  else if (type === types.anyURI && /[^ -~]/.test(value) && hasHiddenDelimiter(value))
    yield refusal(
      `The host name in ${node.localName} has a character that only looks like punctuation, for which pysaml2 refuses a whole feed. Type the address again.`,
    );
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
