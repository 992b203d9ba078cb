import type { Range } from './tree';

export interface Tag extends Range {
  kind: 'start' | 'end' | 'empty';
  /** As written, with any prefix. */
  name: string;
  localName: string;
}

const asides = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

const tagName = /[^ \t\n\r/<>"']+/y;
const delimiter = /["'<>]/g;

/** The offset after the `>` that is outside any attribute value. */
function endOfTag(text: string, from: number): number | undefined {
  delimiter.lastIndex = from;
  while (delimiter.test(text)) {
    const found = text.charAt(delimiter.lastIndex - 1);
    if (found === '>') return delimiter.lastIndex;
    const closing = found === '<' ? -1 : text.indexOf(found, delimiter.lastIndex);
    if (closing === -1) break;
    delimiter.lastIndex = closing + 1;
  }
  return undefined;
}

/**
 * The tags of a text, in linear time. It judges nothing: it is exact on well-formed XML without a DOCTYPE, and stops
 * where it cannot go on.
 */
export function* scanTags(text: string): Generator<Tag, void> {
  for (let start = text.indexOf('<'); start !== -1;) {
    const second = text[start + 1];
    if (second === '!' || second === '?') {
      const aside = asides.find(([opening]) => text.startsWith(opening, start));
      const closing = aside ? text.indexOf(aside[1], start + aside[0].length) : -1;
      if (closing === -1) return;
      start = text.indexOf('<', closing);
      continue;
    }
    tagName.lastIndex = start + (second === '/' ? 2 : 1);
    const name = tagName.exec(text)?.[0];
    const end = name && endOfTag(text, tagName.lastIndex);
    if (!name || !end) return;
    const kind = second === '/' ? 'end' : text[end - 2] === '/' ? 'empty' : 'start';
    yield { kind, name, localName: name.slice(name.indexOf(':') + 1), start, end };
    start = text.indexOf('<', end);
  }
}
