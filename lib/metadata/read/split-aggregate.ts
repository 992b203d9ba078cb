import { cutOut, parseDerived, readDerived } from './derived-text';
import { assertAggregateIfLarge, fitsEntityLimit } from './entity-size';
import { MetadataError } from '../error';
import { findContents } from './find-contents';
import { ownText, standalone, type Member } from './unparsed-entity';
import { parseXml } from './parse';
import { holdsPrivateKey } from './private-key';
import { scanTags } from '../xml/scan-tags';
import type { Range, XmlElement } from '../xml/tree';
import { assertWellFormed } from './well-formed';

function shellsIn(element: XmlElement): XmlElement[] {
  if (element.localName === 'EntitiesDescriptor') return element.children.flatMap(shellsIn);
  return element.localName === 'EntityDescriptor' ? [element] : [];
}

function isMember({ name, parent }: XmlElement): boolean {
  for (let group = parent; group; group = group.parent) if (group.name !== 'md:EntitiesDescriptor') return false;
  return name === 'md:EntityDescriptor';
}

/** libxml2's messages name lines, so a fault is explained on a text that keeps every line end of the file. */
function refuseMalformed(text: string, contents: Range[], error: unknown): never {
  if (error instanceof MetadataError && error.code === 'malformed') {
    const others = contents.filter(({ start, end }) => error.offset < start || end < error.offset);
    const lineEnds = ({ start, end }: Range): string => '\n'.repeat(text.slice(start, end).split('\n').length - 1);
    readDerived(cutOut(text, others, lineEnds), assertWellFormed);
  }
  throw error;
}

/** A member beyond a limit is left for `parseMember` to refuse, so that the others are still read. */
function assertContentWellFormed(member: Member): void {
  const own = ownText(member);
  if (!fitsEntityLimit(own) && isMember(member.shell)) return;
  try {
    readDerived(standalone(member, own), assertWellFormed);
  } catch (error) {
    if (!(error instanceof MetadataError && error.code === 'too-deep')) throw error;
  }
}

function notMetadata(root: XmlElement): MetadataError {
  const what = root.namespace.endsWith(':protocol')
    ? 'This is a SAML message, not metadata.'
    : `This XML holds no md:EntityDescriptor: its root is ${root.name}.`;
  return new MetadataError(
    'not-metadata',
    `${what} Choose the metadata file that your SAML software exports.`,
    root.range.start,
  );
}

function isWellFormed(text: string): boolean {
  try {
    assertWellFormed(text);
    return true;
  } catch {
    return false;
  }
}

/** Up to this length libxml2 takes the file in one go, which is faster than entity by entity. */
const shortFile = 2_000_000;

function parseSkeleton(text: string, onProgress?: (done: number, total: number) => void): XmlElement {
  const [first] = scanTags(text);
  assertAggregateIfLarge(text);
  if (first?.localName !== 'EntitiesDescriptor') return parseXml(text);
  if (text.length < shortFile && isWellFormed(text)) return parseDerived(cutOut(text, findContents(text).contents));
  // A private key anywhere refuses the whole file, ahead of any other fault.
  if (holdsPrivateKey(text)) assertWellFormed(text);
  const { contents, readable } = findContents(text);
  try {
    const root = parseDerived(cutOut(readable, contents));
    shellsIn(root).forEach((shell, index, shells) => {
      onProgress?.(index, shells.length);
      assertContentWellFormed({ source: text, shell });
    });
    return root;
  } catch (error) {
    return refuseMalformed(readable, contents, error);
  }
}

function membersIn(root: XmlElement, source: string): Member[] {
  return shellsIn(root)
    .filter(isMember)
    .map((shell) => ({ source, shell }));
}

/** The members of an aggregate that libxml2 has found well-formed. */
export function findMembers(text: string): Member[] {
  assertAggregateIfLarge(text);
  return membersIn(parseDerived(cutOut(text, findContents(text).contents)), text);
}

/**
 * The members of an aggregate, or the one entity of another file. It refuses a file that is malformed anywhere. The
 * parsers see only the skeleton, which is the file with its entities emptied, and one entity at a time. In the
 * ancestors' `children`, the members stay empty.
 */
export function splitAggregate(
  text: string,
  onProgress?: (done: number, total: number) => void,
): [Member, ...Member[]] {
  const root = parseSkeleton(text, onProgress);
  const [first, ...others] = membersIn(root, text);
  if (!first) throw notMetadata(root);
  return [first, ...others];
}
