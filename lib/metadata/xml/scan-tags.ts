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
 * The tags of a text, in linear time. It checks nothing: it is exact on well-formed XML without a DOCTYPE, and stops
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

/** Where the white space, comments and processing instructions at the start end, and the declaration among them. */
export function readProlog(text: string): { end: number; declaration?: Range } {
  const item = /\s+|<!--[^]*?-->|<\?(?!php\s)[^]*?\?>/y;
  let [end, declaration]: [number, Range?] = [0];
  for (let match = item.exec(text); match; match = item.exec(text)) {
    end = item.lastIndex;
    if (/^<\?xml\s/.test(match[0])) declaration ??= { start: match.index, end };
  }
  return { end, declaration };
}

/** The comments in a well-formed text, as they are written. */
export function commentsIn(text: string): string[] {
  return (text.match(/<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<!--[^]*?-->/g) ?? []).filter((one) => one.startsWith('<!--'));
}

const windowBytes = 65_536;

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
