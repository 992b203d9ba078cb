import { cutOut } from '../read/derived-text';
import { MetadataError } from '../error';
import { ownText, standalone, type UnparsedEntity } from '../read/unparsed-entity';
import { parseXml } from '../read/parse';
import { uiElements } from './parts';
import { rolesIn } from './read-entity';
import { scanTags } from '../xml/scan-tags';
import { inEnglish, type RoleKind } from './summary';
import { childrenAt, collapse, valueOf, type Range, type XmlElement } from '../xml/tree';

export interface EntityDescription {
  entityID: string;
  /** The mdui:DisplayName or else the organisation's, in English where there is one. */
  displayName: string | null;
  roles: RoleKind[];
}

/** The local names that a description reads, by depth. */
const wanted = [
  ['EntityDescriptor'],
  ['IDPSSODescriptor', 'SPSSODescriptor', 'AttributeAuthorityDescriptor', 'Organization'],
  ['Extensions', 'OrganizationDisplayName'],
  ['UIInfo'],
  ['DisplayName'],
];

/** Keys, endpoints and logos are most of an entity, and of the cost of parsing it. */
function outline(own: string): string {
  const cuts: Range[] = [];
  let depth = 0;
  let unwanted: { start: number; depth: number } | undefined;
  for (const { kind, localName, start, end } of scanTags(own)) {
    if (kind === 'end') depth--;
    else if (!wanted[depth]?.includes(localName)) unwanted ??= { start, depth };
    if (kind === 'start') depth++;
    else if (unwanted?.depth === depth) {
      cuts.push({ start: unwanted.start, end });
      unwanted = undefined;
    }
  }
  return cutOut(own, cuts, () => ' ').text;
}

function parseOutline(entity: UnparsedEntity): XmlElement {
  try {
    return parseXml(standalone(entity, outline(ownText(entity))).text);
  } catch (error) {
    // An entity beyond a limit is not known to be well-formed. Its start tag is, and still names it.
    if (error instanceof MetadataError) return entity.shell;
    throw error;
  }
}

function nameIn(elements: XmlElement[]): string | undefined {
  const names = elements.map((one) => ({ lang: valueOf(one, 'xml:lang') ?? null, value: collapse(one.text) }));
  return inEnglish(names.filter(({ value }) => value));
}

/** What a list of entities shows. It reads no key and runs no rule. */
export function describeEntity(entity: UnparsedEntity): EntityDescription {
  const root = parseOutline(entity);
  const roles = rolesIn(root);
  return {
    entityID: valueOf(root, 'entityID') ?? '',
    displayName:
      nameIn(roles.flatMap(({ element }) => uiElements(element, 'mdui:DisplayName'))) ??
      nameIn(childrenAt(root, 'md:Organization', 'md:OrganizationDisplayName')) ??
      null,
    roles: [...new Set(roles.map(({ kind }) => kind))],
  };
}
