/**
 * xml-crypto parses text itself, with xmldom's defaults. That turns a literal U+0085 or U+2028 into a line feed, which
 * changes the digest, and takes quadratic time over a long line that ends in U+2029. So it is given none of them.
 */
const separator = /[\u0085\u2028\u2029]/g;
const separatorOrSection = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|[\u0085\u2028\u2029]/g;

const reference = (character: string): string => `&#${character.charCodeAt(0)};`;

export function hasLineSeparator(text: string): boolean {
  return text.search(separator) >= 0;
}

/** A well-formed document with the same values, whose line separators are character references. */
export function escapeLineSeparators(xml: string): string {
  return xml.replace(separatorOrSection, (found) => {
    if (found.startsWith('<![')) return found.replace(separator, (one) => `]]>${reference(one)}<![CDATA[`);
    // Comments and processing instructions cannot hold references, and are no part of a value.
    return found.startsWith('<') ? found.replace(separator, ' ') : reference(found);
  });
}
