import type { AttributeTypeAndValue, Name } from '@peculiar/asn1-x509';

/** Upper case first, so that ß meets ss. That step alone would also merge the dotless ı with i, which is another letter. */
function foldCase(text: string): string {
  return text.replace(/[^ı]/gu, (character) => character.toLowerCase().toUpperCase().toLowerCase());
}

/** The string preparation of RFC 4518: mapping, case folding, normalisation, and insignificant spaces. */
function prepare(text: string): string {
  const mapped = text
    .replace(/[\t-\r\u0085\p{Z}]/gu, ' ')
    .replace(/[\p{Cc}\p{Cf}\u1806\ufffc]|\p{Variation_Selector}|\u034f/gu, '');
  return foldCase(mapped.normalize('NFKC')).normalize('NFKC').split(' ').filter(Boolean).join(' ');
}

function comparablePart({ type, value }: AttributeTypeAndValue): string {
  return value.anyValue ? `${type}#${value.toString()}` : `${type}=${prepare(value.toString())}`;
}

/** The same text for names that match by RFC 5280, 7.1. The order of the relative names counts, but not that within one. */
export function comparableName(name: Name): string {
  return JSON.stringify(Array.from(name, (relative) => Array.from(relative, comparablePart).sort()));
}
