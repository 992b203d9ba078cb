import { canonicalForm } from '@/lib/metadata/forms/published-form';
import { parseXml } from '@/lib/metadata/read/parse';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { escapeAttribute, escapeText } from '@/lib/metadata/xml/serialise';

// A 404 removes nothing: consumers keep their copy until it expires. So a withdrawn entity or an empty feed is replaced
// by a newer signed document with which nobody can sign in. The schema requires a role or an affiliation, and each role
// requires an endpoint. The placeholder is therefore an affiliation whose only member is itself.

/** This entityID with no key and no endpoint. */
export function emptyEntity(entityID: string): string {
  const id = escapeAttribute(entityID);
  return `<md:EntityDescriptor xmlns:md="${namespaces.md}" entityID="${id}"><md:AffiliationDescriptor affiliationOwnerID="${id}"><md:AffiliateMember>${escapeText(entityID)}</md:AffiliateMember></md:AffiliationDescriptor></md:EntityDescriptor>`;
}

/** The published form of `emptyEntity`. */
export function placeholderFor(entityID: string): string {
  return `${canonicalForm(parseXml(emptyEntity(entityID)))}\n`;
}

/** The entityID of the placeholder in an empty feed. The schema allows no aggregate without an entity. */
export function feedPlaceholderId(baseUrl: string): string {
  return `${baseUrl}/metadata/placeholder`;
}
