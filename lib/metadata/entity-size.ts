import { MetadataError } from './error';
import { limits } from './limits';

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
