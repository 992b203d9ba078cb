import { descendants, perElement, type XmlElement } from '@/lib/metadata/xml/tree';

export const addresses = (entity: { root: XmlElement }): XmlElement[] =>
  descendants(entity.root, 'md:EmailAddress').filter(({ text }) => text.trim());

/** Some products export a contact whose fields nobody has filled in. */
export const isBlank = perElement((contact) => descendants(contact).every(({ text }) => !text.trim()));
