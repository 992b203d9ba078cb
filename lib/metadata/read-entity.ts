import type { Entity } from './entity';
import { MetadataError } from './error';
import { limits } from './limits';
import { parseXml } from './parse';
import { readKeys } from './read-keys';
import type { RoleKind } from './summary';
import { valueOf, type XmlElement } from './tree';

const roleKinds: Record<string, RoleKind | undefined> = {
  'md:IDPSSODescriptor': 'idp',
  'md:SPSSODescriptor': 'sp',
  'md:AttributeAuthorityDescriptor': 'aa',
};

function assertSize(text: string, offset: number): void {
  if (text.length > limits.entityBytes || new TextEncoder().encode(text).length > limits.entityBytes) {
    throw new MetadataError(
      'too-large',
      'This is larger than 1 MB, the limit for an entity. Embed smaller logos, or link to them.',
      offset,
    );
  }
}

function entitiesIn(element: XmlElement): XmlElement[] {
  if (element.name === 'md:EntitiesDescriptor') return element.children.flatMap(entitiesIn);
  return element.name === 'md:EntityDescriptor' ? [element] : [];
}

/** The EntityDescriptor elements of a file with one entity, or of an aggregate. */
export function findEntities(text: string): [XmlElement, ...XmlElement[]] {
  const root = parseXml(text);
  const [first, ...others] = entitiesIn(root);
  if (first) return [first, ...others];
  const what = root.namespace.endsWith(':protocol')
    ? 'This is a SAML message, not metadata.'
    : `This XML holds no md:EntityDescriptor: its root is ${root.name}.`;
  throw new MetadataError(
    'not-metadata',
    `${what} Choose the metadata file that your SAML software exports.`,
    root.range.start,
  );
}

export async function toEntity(root: XmlElement, text: string): Promise<Entity> {
  const own = root.parent ? text.slice(root.range.start, root.range.end) : text;
  assertSize(own, root.range.start);
  return {
    root,
    entityID: valueOf(root, 'entityID') ?? '',
    roles: root.children.flatMap((element) => {
      const kind = roleKinds[element.name];
      return kind ? [{ kind, element }] : [];
    }),
    ...(await readKeys(root)),
    hasComments: own.replace(/<!\[CDATA\[[^]*?\]\]>/g, '').includes('<!--'),
  };
}

export function findOnlyEntity(text: string): XmlElement {
  assertSize(text, 0);
  const [root, second, ...more] = findEntities(text);
  if (second)
    throw new MetadataError(
      'several-entities',
      `This holds ${more.length + 2} entities. A request is for one: leave only that.`,
      second.range.start,
    );
  return root;
}
