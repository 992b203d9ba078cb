/**
 * Finds where the entities of an aggregate lie, without parsing it: the tree of a whole aggregate would take gigabytes.
 * One walk over the tags gives either the ranges of the entities' contents, or batches that each parse on their own.
 * The walk goes by local names. Whoever parses the parts settles the namespaces.
 */
import { MetadataError } from '../error';
import { limits } from '../limits';
import { scanTags, type Tag, tagsIn } from '../xml/scan-tags';
import type { Range } from '../xml/tree';

interface Step {
  tag: Tag;
  /** The start tags of the EntitiesDescriptors that are open after it, the root first. */
  groups: Tag[];
  /** The start tag of the entity that it begins, lies in or ends. An entity has only groups above it. */
  entity: Tag | undefined;
  endsEntity: boolean;
}

/** Bounds the stack of open elements. libxml2 refuses far less. */
const deepest = 10_000;

export function isAggregate(text: string): boolean {
  const [root] = scanTags(text);
  return root?.localName === 'EntitiesDescriptor';
}

/** It stops after the root's end, or after an end tag that does not match. */
function* walk(tags: Iterable<Tag>): Generator<Step, void> {
  const open: Tag[] = [];
  let groups: Tag[] = [];
  for (const tag of tags) {
    const child = open[groups.length] ?? tag;
    const entity =
      groups.length > 0 && child.kind !== 'end' && child.localName === 'EntityDescriptor' ? child : undefined;
    const isMismatch = tag.kind === 'end' && open.at(-1)?.name !== tag.name;
    if (tag.kind === 'start') {
      if (child === tag && tag.localName === 'EntitiesDescriptor') groups = [...groups, tag];
      open.push(tag);
    } else if (tag.kind === 'end' && !isMismatch && open.pop() === groups.at(-1)) groups = groups.slice(0, -1);
    yield { tag, groups, entity, endsEntity: entity !== undefined && open.length === groups.length };
    if (isMismatch || groups.length === 0 || open.length > deepest) return;
  }
}

/** Counts the tags that stay in the skeleton, and refuses more than its tree could hold. */
function skeletonCounter(text: string): (tag: Tag) => void {
  let [elements, attributes] = [0, 0];
  return ({ start, end }) => {
    attributes += text.slice(start, end).split(/=\s*["']/, limits.outerAttributes + 2).length - 1;
    if (++elements <= limits.outerElements && attributes <= limits.outerAttributes) return;
    const [most, what] =
      elements > limits.outerElements ? [limits.outerElements, 'elements'] : [limits.outerAttributes, 'attributes'];
    throw new MetadataError(
      'too-large',
      `This aggregate has more than ${most.toLocaleString('en')} ${what} outside the content of its entities, which is the limit. Split it.`,
      start,
    );
  };
}

/**
 * The content of each entity. What lies outside these ranges is the aggregate's skeleton. Where the root is never
 * closed, `readable` ends soon after the fault, and leaves libxml2 enough to explain it.
 */
export function findContents(text: string): { contents: Range[]; readable: string } {
  const contents: Range[] = [];
  const count = skeletonCounter(text);
  let last: Step | undefined;
  for (last of walk(scanTags(text))) {
    const { tag, entity, endsEntity } = last;
    if (entity && entity !== tag) {
      if (endsEntity) contents.push({ start: entity.end, end: tag.start });
    } else if (tag.kind !== 'end') count(tag);
  }
  if (!last?.groups.length) return { contents, readable: text };
  if (last.entity && !last.endsEntity && last.tag.end - last.entity.start > limits.entityBytes)
    throw new MetadataError(
      'malformed',
      'The XML is not well-formed: this entity does not end within 1 MB. Add its end tag, or export the file again.',
      last.entity.start,
    );
  return { contents, readable: text.slice(0, last.tag.end + 2 * limits.entityBytes) };
}

/** A stretch of an aggregate, with what makes it an aggregate of its own. */
export interface Batch {
  /** The file's prolog, and the start tags of the groups that are open where the stretch starts. */
  opening: Uint8Array;
  stretch: Uint8Array;
  /** The end tags of the groups that are open where it ends. */
  closing: Uint8Array;
  entities: number;
}

/** No entity within the limit has so many. */
const mostTags = limits.entityBytes / 2;

/**
 * Cuts an aggregate between its entities, without decoding it. If each batch is well-formed, so is the whole. What the
 * walk cannot follow, such as UTF-16 or a fault, stays in the last batch.
 */
export function* batchesOf(bytes: Uint8Array, size: number): Generator<Batch, void> {
  let [opening, start, entities, tags] = [new Uint8Array(), 0, 0, 0];
  for (const { tag, groups, entity } of walk(tagsIn(bytes))) {
    // Each batch repeats the opening, which must not multiply the file.
    if (tag === entity && tag.start - start >= Math.max(size, opening.length)) {
      const endTags = groups.reduce((inner, { name }) => `</${name}>${inner}`, '');
      yield { opening, stretch: bytes.subarray(start, tag.start), closing: Buffer.from(endTags, 'latin1'), entities };
      const parts = [{ start: 0, end: groups[0]?.start }, ...groups];
      opening = Buffer.concat(parts.map((part) => bytes.subarray(part.start, part.end)));
      [start, entities, tags] = [tag.start, 0, 0];
    }
    if (tag === entity) entities++;
    if (++tags > mostTags || groups.length > limits.nesting) break;
  }
  yield { opening, stretch: bytes.subarray(start), closing: new Uint8Array(), entities };
}
