import type { Finding } from '../model/report';
import { printable, widthOf } from './printable';

const windowWidth = 100;
/** How much a window shows before the place, unless the line ends soon after it. */
const lead = 30;

export interface Excerpt {
  code: string;
  /** The carets' distance from the start of `code` and their number, in terminal columns. */
  indent: number;
  carets: number;
}

/** The finding's line, or a window on it. It reads no further, since a whole aggregate may be on one line. */
export function excerptOf(text: string, { range, column }: Pick<Finding, 'range' | 'column'>): Excerpt {
  const lineStart = range.start - (column - 1);
  const lineEnd = range.start + (text.slice(range.start, range.start + windowWidth + 1).split('\n', 1)[0] ?? '').length;
  const atCharacter = (offset: number): number => ((text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset + 1 : offset);
  const from = atCharacter(Math.max(lineStart, Math.min(range.start - lead, lineEnd - windowWidth)));
  const to = atCharacter(Math.min(lineEnd, from + windowWidth));
  const before = (from > lineStart ? '…' : '') + printable(text.slice(from, range.start));
  const rest = printable(text.slice(range.start, to));
  return {
    code: before + rest + (to < lineEnd ? '…' : ''),
    indent: widthOf(before),
    carets: Math.max(1, widthOf(rest.slice(0, range.end - range.start))),
  };
}
