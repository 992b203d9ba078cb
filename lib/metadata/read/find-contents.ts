import { MetadataError } from '../error';
import { limits } from '../limits';
import { scanTags, type Tag } from '../xml/scan-tags';
import type { Range } from '../xml/tree';

/** Bounds the scanner's stack. libxml2 refuses far less. */
const deepestScan = 10_000;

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
 * The content of each EntityDescriptor that has only EntitiesDescriptors above it. This goes by local names: the
 * skeleton's tree settles the namespaces. Where the root is never closed, `readable` ends soon after the fault, and
 * leaves libxml2 enough to explain it.
 */
export function findContents(text: string): { contents: Range[]; readable: string } {
  const contents: Range[] = [];
  const open: Tag[] = [];
  const count = skeletonCounter(text);
  let [groups, reached] = [0, 0];
  for (const tag of scanTags(text)) {
    reached = tag.end;
    if (tag.kind !== 'end' && open[groups]?.localName !== 'EntityDescriptor') count(tag);
    if (tag.kind === 'start') {
      if (open.length === groups && tag.localName === 'EntitiesDescriptor') groups++;
      if (open.push(tag) > deepestScan) break;
    } else if (tag.kind === 'end') {
      const opening = open.at(-1);
      if (opening?.name !== tag.name) break;
      open.pop();
      if (open.length < groups) groups--;
      else if (open.length === groups && tag.localName === 'EntityDescriptor')
        contents.push({ start: opening.end, end: tag.start });
    }
    if (groups === 0) break;
  }
  const unclosed = open[groups];
  if (unclosed?.localName === 'EntityDescriptor' && reached - unclosed.start > limits.entityBytes)
    throw new MetadataError(
      'malformed',
      'The XML is not well-formed: this entity does not end within 1 MB. Add its end tag, or export the file again.',
      unclosed.start,
    );
  return { contents, readable: groups > 0 ? text.slice(0, reached + 2 * limits.entityBytes) : text };
}
