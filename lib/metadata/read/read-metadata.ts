/**
 * The way in for every upload, in the browser, the server and the CLI. `readMetadata` lists the steps.
 *
 * An aggregate never becomes one tree. Its skeleton, which is the file with its entities emptied, is parsed at once, and
 * each entity is parsed when a caller asks for it. In the `children` of a group, the entities stay empty.
 */
import { MetadataError } from '../error';
import { limits } from '../limits';
import { scanTags } from '../xml/scan-tags';
import { descendants, type Range, type XmlElement } from '../xml/tree';
import { decodeMetadata } from './decode';
import { cutOut, type DerivedText, readDerived } from './derived-text';
import { assertAggregateIfLarge, assertEntitySize, fitsEntityLimit } from './entity-size';
import { buildTree } from './parse';
import { assertLooksLikeXml, notMetadata } from './recognise';
import { findContents, isAggregate } from './split-aggregate';
import { ownText, parseEntity, standalone, type UnparsedEntity } from './unparsed-entity';
import { assertWellFormed } from './well-formed';

interface ReadOptions {
  /** Holds the whole file to the limit for one entity, even if it is an aggregate. */
  oneEntity?: boolean;
  onProgress?: (done: number, total: number) => void;
}

/** The entities of a file. It throws a `MetadataError` for a file that is malformed anywhere, or has no entity. */
export function readMetadata(
  upload: Uint8Array | string,
  { oneEntity, onProgress }: ReadOptions = {},
): [UnparsedEntity, ...UnparsedEntity[]] {
  // 1. Decode.
  const text = typeof upload === 'string' ? upload : decodeMetadata(upload);

  // 2. Refuse what is too large, or is something else. A large file of another kind is named for what it is.
  if (oneEntity) assertEntitySize(text);
  assertLooksLikeXml(text);
  if (!oneEntity) assertAggregateIfLarge(text);

  // 3. libxml2 judges the text, and 4. fast-xml-parser builds the tree.
  const root = isAggregate(text) ? parseAggregate(text, onProgress) : parseWhole(text);

  const [first, ...others] = entitiesIn(root, text);
  if (first) return [first, ...others];
  const what = root.namespace.endsWith(':protocol')
    ? 'This is a SAML message, not metadata.'
    : `This XML holds no md:EntityDescriptor: its root is ${root.name}.`;
  throw notMetadata(what, root.range.start);
}

/** The tree of the one entity in a text. */
export function findOnlyEntity(text: string): XmlElement {
  const [only, second, ...more] = readMetadata(text, { oneEntity: true });
  if (second)
    throw new MetadataError(
      'several-entities',
      `This file holds ${more.length + 2} entities. A request is for one entity, so choose one.`,
      second.shell.range.start,
    );
  return parseEntity(only);
}

/** Step 4 alone, for a text that libxml2 has already found well-formed, such as a verified feed. */
export function findEntities(text: string): UnparsedEntity[] {
  return entitiesIn(skeletonTree(cutOut(text, findContents(text).contents)), text);
}

function parseWhole(text: string): XmlElement {
  assertWellFormed(text);
  return buildTree(text);
}

/** Up to this length libxml2 takes an aggregate in one go, which is faster than entity by entity. */
const shortFile = 2_000_000;

function parseAggregate(text: string, onProgress: ReadOptions['onProgress']): XmlElement {
  const { contents, readable } = findContents(text);
  const skeleton = cutOut(readable, contents);
  if (text.length < shortFile && isWellFormed(text)) return skeletonTree(skeleton);
  try {
    readDerived(skeleton, assertWellFormed);
    const root = skeletonTree(skeleton);
    shellsIn(root).forEach((shell, index, shells) => {
      onProgress?.(index, shells.length);
      assertContentWellFormed({ source: text, shell });
    });
    return root;
  } catch (error) {
    // libxml2's messages name lines, so a fault is explained on a text that keeps every line end of the file.
    if (error instanceof MetadataError && error.code === 'malformed') {
      const others = contents.filter(({ start, end }) => error.offset < start || end < error.offset);
      const lineEnds = ({ start, end }: Range): string => '\n'.repeat(text.slice(start, end).split('\n').length - 1);
      readDerived(cutOut(readable, others, lineEnds), assertWellFormed);
    }
    throw error;
  }
}

function isWellFormed(text: string): boolean {
  try {
    assertWellFormed(text);
    return true;
  } catch {
    return false;
  }
}

/** An entity beyond a limit is left for `parseEntity` to refuse, so that the others are still read. */
function assertContentWellFormed(entity: UnparsedEntity): void {
  const own = ownText(entity);
  if (!fitsEntityLimit(own) && isEntity(entity.shell)) return;
  try {
    readDerived(standalone(entity, own), assertWellFormed);
  } catch (error) {
    if (!(error instanceof MetadataError && error.code === 'too-deep')) throw error;
  }
}

/**
 * fast-xml-parser takes some 30 bytes of heap for each character between two tags. A skeleton may be padded to 500 MB,
 * so where its long runs of text and comments come to megabytes, the tree goes without them.
 */
function paddingIn(skeleton: string): Range[] {
  const tags = [...scanTags(skeleton)];
  const runs = tags
    .map(({ end }, index) => ({ start: end, end: tags[index + 1]?.start ?? skeleton.length }))
    .filter(({ start, end }) => end - start > 256);
  return runs.reduce((sum, { start, end }) => sum + end - start, 0) > 4 * limits.entityBytes ? runs : [];
}

/** The tree of a well-formed skeleton, with ranges in the whole file. */
function skeletonTree(skeleton: DerivedText): XmlElement {
  const lean = cutOut(skeleton.text, paddingIn(skeleton.text), () => ' ');
  const originalOffset = (offset: number): number => skeleton.originalOffset(lean.originalOffset(offset));
  const moved = ({ start, end }: Range): Range => ({ start: originalOffset(start), end: originalOffset(end) });
  const root = readDerived({ text: lean.text, originalOffset }, buildTree);
  for (const element of descendants(root)) {
    element.range = moved(element.range);
    element.nameRange = moved(element.nameRange);
    for (const attribute of element.attributes) attribute.range = moved(attribute.range);
  }
  return root;
}

function shellsIn(element: XmlElement): XmlElement[] {
  if (element.localName === 'EntitiesDescriptor') return element.children.flatMap(shellsIn);
  return element.localName === 'EntityDescriptor' ? [element] : [];
}

function isEntity({ name, parent }: XmlElement): boolean {
  for (let group = parent; group; group = group.parent) if (group.name !== 'md:EntitiesDescriptor') return false;
  return name === 'md:EntityDescriptor';
}

function entitiesIn(root: XmlElement, source: string): UnparsedEntity[] {
  return shellsIn(root)
    .filter(isEntity)
    .map((shell) => ({ source, shell }));
}
