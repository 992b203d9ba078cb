import { findOnlyEntity } from './read-entity';
import { prune, serialise } from './serialise';
import { descendants, type XmlAttribute, type XmlElement } from './tree';

const foreignStatements = ['ds:Signature', 'mdrpi:RegistrationInfo', 'mdrpi:PublicationInfo', 'mdrpi:PublicationPath'];

/** An ID could clash with another entity's, a lifetime is the federation's to set, and a schema location is a link. */
export function isUnpublished(element: XmlElement, { name }: XmlAttribute): boolean {
  if (['xml:id', 'xml:base', 'xsi:schemaLocation', 'xsi:noNamespaceSchemaLocation'].includes(name)) return true;
  if (element.name.startsWith('md:')) return ['ID', 'validUntil', 'cacheDuration'].includes(name);
  return name === 'Id' && element.namespace.startsWith('http://www.w3.org/');
}

/** What is checked, reviewed and published: conventional prefixes, no comments, and none of what CORE-15 lists. */
export function normalForm(text: string): string {
  const root = findOnlyEntity(text);
  prune(root, ({ name }) => foreignStatements.includes(name));
  for (const element of descendants(root))
    element.attributes = element.attributes.filter((attribute) => !isUnpublished(element, attribute));
  return `${serialise(root)}\n`;
}
