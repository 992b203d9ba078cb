import { prune, serialise } from '../xml/serialise';
import { attribute, descendants, type XmlAttribute, type XmlElement } from '../xml/tree';
import { findOnlyEntity } from '../read/read-metadata';

const foreignStatements = ['ds:Signature', 'mdrpi:RegistrationInfo', 'mdrpi:PublicationInfo', 'mdrpi:PublicationPath'];

/** An ID could clash with another entity's, a lifetime is the federation's to set, and a schema location is a link. */
export function isUnpublished(element: XmlElement, { name }: XmlAttribute): boolean {
  if (['xml:id', 'xml:base', 'xsi:schemaLocation', 'xsi:noNamespaceSchemaLocation'].includes(name)) return true;
  if (element.name.startsWith('md:')) return ['ID', 'validUntil', 'cacheDuration'].includes(name);
  return name === 'Id' && element.namespace.startsWith('http://www.w3.org/');
}

/** All elements but signatures and what they hold, which no consumer will see. */
export function outsideSignatures(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  if (element.name === 'ds:Signature') return found;
  found.push(element);
  for (const child of element.children) outsideSignatures(child, found);
  return found;
}

/** A validating consumer fills in a schema's default before it verifies, which would break the feed's signature. */
function spellOutDefaults(root: XmlElement): void {
  for (const [owner, name, value] of [
    ['shibmd:Scope', 'regexp', 'false'],
    ['shibmd:KeyAuthority', 'VerifyDepth', '1'],
  ] as const) {
    for (const element of descendants(root, owner).filter((one) => !attribute(one, name))) {
      element.attributes.push({ name, namespace: '', localName: name, value, range: element.nameRange });
    }
  }
}

/** What is checked, reviewed and published: conventional prefixes, no comments, and none of what CORE-15 lists. */
export function normalForm(text: string): string {
  return normalFormOf(findOnlyEntity(text), []);
}

/** The normal form of a tree, which is changed in place. `kept` names the other federation's elements that stay. */
export function normalFormOf(root: XmlElement, kept: string[]): string {
  prune(root, ({ name }) => foreignStatements.includes(name) && !kept.includes(name));
  for (const element of descendants(root))
    element.attributes = element.attributes.filter((one) => !isUnpublished(element, one));
  spellOutDefaults(root);
  return `${serialise(root)}\n`;
}
