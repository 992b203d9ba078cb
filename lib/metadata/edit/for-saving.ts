import { diffArrays } from 'diff';
import { readProlog } from '../well-formed';

/** Makes the declaration true of a file in UTF-8, and puts it first, where strict parsers want it. */
export function declaringUtf8(text: string): string {
  const { declaration } = readProlog(text);
  if (!declaration) return text;
  const { start, end } = declaration;
  const own = text.slice(start, end).replace(/(?<=encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, 'UTF-8');
  const before = text.slice(0, start).trim();
  return own + (before && `\n${before}`) + text.slice(end);
}

/** Gives each line of `edited` the end that it had in `original`, and a new line that of the line before. */
export function withLineEndsOf(original: string, edited: string): string {
  const ends = original.match(/\r\n?|\n/g) ?? [];
  const [first = '\n'] = ends;
  if (ends.every((end) => end === first)) return edited.replaceAll('\n', first);

  let index = 0;
  const lines = diffArrays(original.split(/\r\n?|\n/), edited.split('\n')).flatMap(({ value, added, removed }) => {
    const from = index;
    if (!added) index += value.length;
    return removed ? [] : value.map((line, at) => [line, ends[added ? from - 1 : from + at] ?? first]);
  });
  return lines.flat().slice(0, -1).join('');
}
