import type { EntityCategory } from './summary';
import { childrenAt, descendants, valueOf, type XmlElement } from '../xml/tree';

export const categoryAttributes = {
  category: 'http://macedir.org/entity-category',
  support: 'http://macedir.org/entity-category-support',
  assurance: 'urn:oasis:names:tc:SAML:attribute:assurance-certification',
};

/** Loosely matched, because some consumers trim names or ignore their case. */
export function isCategoryAttribute(element: XmlElement): boolean {
  return (
    element.name === 'saml:Attribute' &&
    Object.values(categoryAttributes).some(
      (name) => name.toLowerCase() === valueOf(element, 'Name')?.trim().toLowerCase(),
    )
  );
}

export function claimedCategories(root: XmlElement): EntityCategory[] {
  const claims = descendants(root, 'saml:Attribute')
    .filter(isCategoryAttribute)
    .flatMap((element) =>
      childrenAt(element, 'saml:AttributeValue').map(({ text }) => ({
        attribute: valueOf(element, 'Name')?.trim() ?? '',
        uri: text.trim(),
      })),
    );
  return [
    ...new Map(claims.filter(({ uri }) => uri).map((claim) => [`${claim.attribute} ${claim.uri}`, claim])).values(),
  ];
}
