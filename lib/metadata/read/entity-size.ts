import { MetadataError } from '../error';
import { limits } from '../limits';
import { scanTags } from '../xml/scan-tags';
import { assertLooksLikeXml, notMetadata, readProlog } from './well-formed';

export function fitsEntityLimit(text: string): boolean {
  // A UTF-16 code unit takes one to three bytes in UTF-8.
  if (text.length * 3 <= limits.entityBytes) return true;
  return text.length <= limits.entityBytes && new TextEncoder().encode(text).length <= limits.entityBytes;
}

export function assertEntitySize(text: string, offset: number): void {
  if (fitsEntityLimit(text)) return;
  throw new MetadataError(
    'too-large',
    'This is larger than 1 MB, the limit for an entity. Embed smaller logos, or link to them.',
    offset,
  );
}

/** Only an aggregate may be larger than an entity. The start of a text is enough, and no tree is built. */
export function assertAggregateIfLarge(text: string): void {
  const [root] = scanTags(text);
  if (root?.localName === 'EntitiesDescriptor' || fitsEntityLimit(text)) return;
  // The root may be yet to come.
  if (!root && /^($|<[!?](?!doctype|php))/i.test(text.slice(readProlog(text).end))) return;
  assertLooksLikeXml(text);
  if (root?.localName === 'EntityDescriptor') assertEntitySize(text, root.start);
  if (root) throw notMetadata(`This XML holds no md:EntityDescriptor: its root is ${root.name.slice(0, 200)}.`);
}
