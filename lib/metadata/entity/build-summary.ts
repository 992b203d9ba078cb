import { MetadataError } from '../error';
import { readEntity } from './read-entity';
import { claimedCategories } from './categories';
import type { Entity } from './entity';
import { contactType, endpointsIn, isTrue, scopesOf, uiElements } from './parts';
import { type EntitySummary, keyId, type KeySummary, type LocalisedText } from './summary';
import { childrenAt, collapse, descendants, valueOf, type XmlElement } from '../xml/tree';

export function localised(elements: XmlElement[]): LocalisedText[] {
  return elements.map((element) => ({ lang: valueOf(element, 'xml:lang') ?? null, value: collapse(element.text) }));
}

function distinctKeys(entity: Entity): KeySummary[] {
  const keys = new Map<string, KeySummary>();
  for (const key of entity.keys) {
    const { family, bits, keyFingerprint, certificate } = key;
    const uses = [...new Set([...(keys.get(keyId(key))?.uses ?? []), ...key.uses])];
    keys.set(keyId(key), { uses, family, bits, keyFingerprint, certificate });
  }
  return [...keys.values()];
}

export function buildSummary(entity: Entity): EntitySummary {
  const { root, roles } = entity;
  const ui = (name: string): XmlElement[] => roles.flatMap(({ element }) => uiElements(element, name));
  const texts = (element: XmlElement, name: string): string[] =>
    childrenAt(element, name).map(({ text }) => collapse(text));
  const [organisation] = childrenAt(root, 'md:Organization');
  const scopes = scopesOf(entity).map((scope) => ({ value: scope.text, regexp: isTrue(scope, 'regexp') }));
  return {
    entityID: entity.entityID,
    roles: [...new Set(roles.map(({ kind }) => kind))],
    displayNames: localised(ui('mdui:DisplayName')),
    descriptions: localised(ui('mdui:Description')),
    informationUrls: localised(ui('mdui:InformationURL')),
    privacyUrls: localised(ui('mdui:PrivacyStatementURL')),
    logos: ui('mdui:Logo').map((logo) => ({
      url: collapse(logo.text),
      width: Number(valueOf(logo, 'width')) || 0,
      height: Number(valueOf(logo, 'height')) || 0,
    })),
    organisation: organisation
      ? {
          names: localised(childrenAt(organisation, 'md:OrganizationName')),
          displayNames: localised(childrenAt(organisation, 'md:OrganizationDisplayName')),
          urls: localised(childrenAt(organisation, 'md:OrganizationURL')),
        }
      : null,
    scopes: [...new Map(scopes.map((scope) => [JSON.stringify(scope), scope])).values()],
    endpoints: roles.flatMap(({ kind, element }) =>
      endpointsIn(element).map((endpoint) => ({
        role: kind,
        service: endpoint.localName,
        binding: valueOf(endpoint, 'Binding') ?? '',
        location: valueOf(endpoint, 'Location') ?? '',
        responseLocation: valueOf(endpoint, 'ResponseLocation') ?? null,
      })),
    ),
    contacts: descendants(root, 'md:ContactPerson').map((contact) => ({
      type: contactType(contact),
      name: [...texts(contact, 'md:GivenName'), ...texts(contact, 'md:SurName')].join(' '),
      emails: texts(contact, 'md:EmailAddress'),
    })),
    keys: distinctKeys(entity),
    requestedAttributes: descendants(root, 'md:RequestedAttribute').map((element) => ({
      name: valueOf(element, 'Name') ?? '',
      friendlyName: valueOf(element, 'FriendlyName') ?? null,
      required: isTrue(element, 'isRequired'),
    })),
    categories: claimedCategories(root),
  };
}

/** The summary of the one entity in a text, or why the text cannot be read. No rule is run. */
export async function readSummary(text: string): Promise<EntitySummary | MetadataError> {
  try {
    return buildSummary(await readEntity(text));
  } catch (error) {
    if (error instanceof MetadataError) return error;
    throw error;
  }
}
