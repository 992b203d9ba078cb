import type { Entity } from './entity';
import { readKeys } from './read-keys';
import { findOnlyEntity } from '../read/read-metadata';
import type { RoleKind } from './summary';
import { valueOf, type XmlElement } from '../xml/tree';
import { commentsIn } from '../xml/scan-tags';

const roleKinds: Record<string, RoleKind | undefined> = {
  'md:IDPSSODescriptor': 'idp',
  'md:SPSSODescriptor': 'sp',
  'md:AttributeAuthorityDescriptor': 'aa',
};

export function rolesIn(root: XmlElement): Entity['roles'] {
  return root.children.flatMap((element) => {
    const kind = roleKinds[element.name];
    return kind ? [{ kind, element }] : [];
  });
}

export async function toEntity(root: XmlElement, text: string): Promise<Entity> {
  const own = root.parent ? text.slice(root.range.start, root.range.end) : text;
  return {
    root,
    entityID: valueOf(root, 'entityID') ?? '',
    roles: rolesIn(root),
    ...(await readKeys(root)),
    hasComments: commentsIn(own).length > 0,
  };
}

/** The one entity in a text. Throws a `MetadataError` where there is none, or several. */
export async function readEntity(text: string): Promise<Entity> {
  return toEntity(findOnlyEntity(text), text);
}
