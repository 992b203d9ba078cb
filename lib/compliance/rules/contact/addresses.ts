import { descendants, type XmlElement } from '@/lib/metadata/xml/tree';

export const addresses = (entity: { root: XmlElement }): XmlElement[] =>
  descendants(entity.root, 'md:EmailAddress').filter(({ text }) => text.trim());
