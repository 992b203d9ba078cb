import { decodeMetadata } from './decode';
import { limits } from '../limits';
import { scanTags, type Tag } from '../xml/scan-tags';

/** A stretch of an aggregate, with what makes it an aggregate of its own. */
export interface Batch {
  /** The file's prolog, and the start tags of the groups that are open where the stretch starts. */
  opening: Uint8Array;
  stretch: Uint8Array;
  /** The end tags of the groups that are open where it ends. */
  closing: Uint8Array;
  entities: number;
}

const windowBytes = 65_536;

/** No entity within the limit has so many. */
const mostTags = limits.entityBytes / 2;

/** The tags, with offsets in bytes. It reads a window at a time, and a wider one where that holds no whole tag. */
export function* tagsIn(bytes: Uint8Array): Generator<Tag, void> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let [from, width] = [0, windowBytes]; ;) {
    let reached = from;
    for (const tag of scanTags(buffer.toString('latin1', from, from + width))) {
      tag.start += from;
      reached = tag.end += from;
      yield tag;
    }
    if (from + width >= bytes.length) return;
    [from, width] = [reached, reached === from ? 2 * width : windowBytes];
  }
}

/**
 * Cuts an aggregate between its entities, without decoding it. If each batch is well-formed, so is the whole. What it
 * cannot follow, such as UTF-16 or a fault, stays in the last batch.
 */
export function* batchesOf(bytes: Uint8Array, size: number): Generator<Batch, void> {
  const groups: Tag[] = [];
  let [opening, start, entities, depth, tags] = [new Uint8Array(), 0, 0, 0, 0];
  for (const tag of tagsIn(bytes)) {
    if (depth === 0 && tag.kind === 'start' && tag.localName === 'EntitiesDescriptor') groups.push(tag);
    else if (depth === 0 && tag.kind === 'end') groups.pop();
    else {
      if (depth === 0 && groups[0] && tag.localName === 'EntityDescriptor') {
        // Each batch repeats the opening, which must not multiply the file.
        if (tag.start - start >= Math.max(size, opening.length)) {
          const closing = Buffer.from(
            groups.reduce((inner, { name }) => `</${name}>${inner}`, ''),
            'latin1',
          );
          yield { opening, stretch: bytes.subarray(start, tag.start), closing, entities };
          const parts = [{ start: 0, end: groups[0].start }, ...groups];
          opening = Buffer.concat(parts.map((part) => bytes.subarray(part.start, part.end)));
          [start, entities, tags] = [tag.start, 0, 0];
        }
        entities++;
      }
      if (tag.kind !== 'empty') depth += tag.kind === 'start' ? 1 : -1;
    }
    if (++tags > mostTags || groups.length === 0 || groups.length > limits.nesting) break;
  }
  yield { opening, stretch: bytes.subarray(start), closing: new Uint8Array(), entities };
}

/** The batch as a document, and where the stretch lies in it. */
export function decodeBatch({ opening, stretch, closing }: Batch): { text: string; start: number; end: number } {
  const text = decodeMetadata(Buffer.concat([opening, stretch, closing]));
  const start = decodeMetadata(opening).length;
  // Only the file's start says how the names in the end tags are encoded.
  const head = opening.length > 0 ? opening : stretch;
  const closingLength = decodeMetadata(Buffer.concat([head, closing])).length - decodeMetadata(head).length;
  return { text, start, end: text.length - closingLength };
}
