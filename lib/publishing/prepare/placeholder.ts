import { namespaces } from '@/lib/metadata/xml/namespaces';
import { parseXml } from '@/lib/metadata/read/parse';
import { canonicalForm } from '@/lib/metadata/forms/published-form';
import { escapeAttribute, escapeText } from '@/lib/metadata/xml/serialise';

// A 404 removes nothing: consumers keep the copy that they have until it expires. So what was published and no longer
// is gets a newer signed document that can sign nobody in. The schema demands a role, and every role needs an endpoint.
// An affiliation is the one thing that can stand in a role's place, and with itself as its only member it says nothing.

/** This entityID with no key and no endpoint. */
export function emptyEntity(entityID: string): string {
  const id = escapeAttribute(entityID);
  return `<md:EntityDescriptor xmlns:md="${namespaces.md}" entityID="${id}"><md:AffiliationDescriptor affiliationOwnerID="${id}"><md:AffiliateMember>${escapeText(entityID)}</md:AffiliateMember></md:AffiliationDescriptor></md:EntityDescriptor>`;
}

/** The published form of `emptyEntity`. */
export function placeholderFor(entityID: string): string {
  return `${canonicalForm(parseXml(emptyEntity(entityID)))}\n`;
}

/** What an aggregate holds when it has no entity, since the schema allows no empty one. */
export function feedPlaceholderId(baseUrl: string): string {
  return `${baseUrl}/metadata/placeholder`;
}
