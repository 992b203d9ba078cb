import type { Entity } from '@/lib/metadata/entity/entity';
import { rolesOf, uiElements } from '@/lib/metadata/entity/parts';
import { childrenAt, collapse, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import { isWebUrl } from '@/lib/metadata/uris';

function values(elements: XmlElement[]): object[] | undefined {
  const items = elements.map((element) => ({
    value: collapse(element.text),
    height: valueOf(element, 'height'),
    width: valueOf(element, 'width'),
    lang: valueOf(element, 'xml:lang'),
  }));
  return items.length > 0 ? items : undefined;
}

/** An identity provider as the DiscoFeed of a Shibboleth SP lists it, in JSON. Empty for any other entity. */
export function discoveryEntry(entity: Entity): string {
  const roles = rolesOf(entity, 'idp');
  const ui = (name: string): XmlElement[] => roles.flatMap((role) => uiElements(role, `mdui:${name}`));
  // A discovery page makes links and images of these.
  const links = (name: string): object[] | undefined =>
    values(
      ui(name).filter(({ text }) => isWebUrl(collapse(text)) || (name === 'Logo' && /^\s*data:image\//.test(text))),
    );
  if (roles.length === 0) return '';
  return JSON.stringify({
    entityID: entity.entityID,
    DisplayNames:
      values(ui('DisplayName')) ?? values(childrenAt(entity.root, 'md:Organization', 'md:OrganizationDisplayName')),
    Descriptions: values(ui('Description')),
    Keywords: values(ui('Keywords')),
    InformationURLs: links('InformationURL'),
    PrivacyStatementURLs: links('PrivacyStatementURL'),
    Logos: links('Logo'),
  });
}
