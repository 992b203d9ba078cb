import { commentsIn } from '../xml/comments';
import type { Entity } from './entity';
import { assertEntitySize } from '../read/entity-size';
import { MetadataError } from '../error';
import { parseMember } from '../read/unparsed-entity';
import { type CertificateReader, readKeys } from './read-keys';
import { splitAggregate } from '../read/split-aggregate';
import type { RoleKind } from './summary';
import { valueOf, type XmlElement } from '../xml/tree';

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

export async function toEntity(root: XmlElement, text: string, certificates?: CertificateReader): Promise<Entity> {
  const own = root.parent ? text.slice(root.range.start, root.range.end) : text;
  assertEntitySize(own, root.range.start);
  return {
    root,
    entityID: valueOf(root, 'entityID') ?? '',
    roles: rolesIn(root),
    ...(await readKeys(root, certificates)),
    hasComments: commentsIn(own).length > 0,
  };
}

export function findOnlyEntity(text: string): XmlElement {
  assertEntitySize(text, 0);
  const [only, second, ...more] = splitAggregate(text);
  if (second)
    throw new MetadataError(
      'several-entities',
      `This holds ${more.length + 2} entities. A request is for one: pick that.`,
      second.shell.range.start,
    );
  return parseMember(only);
}
