import { MetadataError } from '../error';
import { parseEntity, type UnparsedEntity } from '../read/unparsed-entity';
import { childrenAt, valueOf, type XmlElement } from '../xml/tree';
import { localised } from './build-summary';
import { uiElements } from './parts';
import { rolesIn } from './read-entity';
import { inEnglish, type RoleKind } from './summary';

export interface EntityDescription {
  entityID: string;
  /** The mdui:DisplayName or else the organisation's, in English where there is one. */
  displayName: string | null;
  roles: RoleKind[];
}

function treeOf(entity: UnparsedEntity): XmlElement {
  try {
    return parseEntity(entity);
  } catch (error) {
    // An entity beyond a limit is still named by its start tag.
    if (error instanceof MetadataError) return entity.shell;
    throw error;
  }
}

const nameIn = (elements: XmlElement[]): string | undefined =>
  inEnglish(localised(elements).filter(({ value }) => value));

/** What a list of entities shows. It reads no key and runs no rule. */
export function describeEntity(entity: UnparsedEntity): EntityDescription {
  const root = treeOf(entity);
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
