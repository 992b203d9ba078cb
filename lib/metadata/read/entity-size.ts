import { MetadataError } from '../error';
import { limits } from '../limits';
import { scanTags } from '../xml/scan-tags';
import { notMetadata } from './recognise';

export function fitsEntityLimit(text: string): boolean {
  // A UTF-16 code unit takes one to three bytes in UTF-8.
  if (text.length * 3 <= limits.entityBytes) return true;
  return text.length <= limits.entityBytes && new TextEncoder().encode(text).length <= limits.entityBytes;
}

function tooLarge(offset: number): MetadataError {
  return new MetadataError(
    'too-large',
    'This is larger than 1 MB, the limit for an entity. Embed smaller logos, or link to them.',
    offset,
  );
}

export function assertEntitySize(text: string, offset = 0): void {
  if (!fitsEntityLimit(text)) throw tooLarge(offset);
}

/** Only an aggregate may be larger than an entity. The start of a text is enough to tell, once it has the root. */
export function assertAggregateIfLarge(text: string): void {
  const [root] = scanTags(text);
  if (!root || root.localName === 'EntitiesDescriptor' || fitsEntityLimit(text)) return;
  if (root.localName === 'EntityDescriptor') throw tooLarge(root.start);
  throw notMetadata(`This XML holds no md:EntityDescriptor: its root is ${root.name.slice(0, 200)}.`);
}
