import { type ArrayChange, diffArrays } from 'diff';
import { joinText } from '../xml/large-text';
import { readProlog } from '../xml/scan-tags';

/** Sets the encoding in the XML declaration to UTF-8, and puts the declaration first, as strict parsers require. */
export function declaringUtf8(text: string): string {
  const { declaration } = readProlog(text);
  if (!declaration) return text;
  const { start, end } = declaration;
  const own = text.slice(start, end).replace(/(?<=encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, 'UTF-8');
  const before = text.slice(0, start).trim();
  return joinText([own, before && `\n${before}`, text.slice(end)]);
}

/** A changed line has the end of the line that it replaces. */
function endsByPlace(changes: ArrayChange<string>[], ends: string[]): (string | undefined)[] {
  let index = 0;
  let replaced: string[] = [];
  return changes.flatMap(({ value, added, removed }) => {
    if (added) return value.map((_, at) => replaced[at]);
    const own = ends.slice(index, (index += value.length));
    replaced = removed ? own : [];
    return removed ? [] : value.map((_, at) => own[at]);
  });
}

/** For texts with too many changes to compare quickly: lines with the same text take their ends in turn. */
function endsByText(old: string[], next: string[], ends: string[]): (string | undefined)[] {
  const waiting = new Map(old.map((line): [string, (string | undefined)[]] => [line, []]));
  for (const [at, line] of [...old.entries()].reverse()) waiting.get(line)?.push(ends[at]);
  return next.map((line) => waiting.get(line)?.pop());
}

/** Gives each line of `edited` the end that it had in `original`, and a new line that of the line before. */
export function withLineEndsOf(original: string, edited: string): string {
  const ends = original.match(/\r\n?|\n/g) ?? [];
  const [first = '\n'] = ends;
  if (ends.every((end) => end === first)) return edited.replaceAll('\n', first);

  const [old, next] = [original.split(/\r\n?|\n/), edited.split('\n')];
  const changes = diffArrays(old, next, { maxEditLength: 2000 });
  const own = changes ? endsByPlace(changes, ends) : endsByText(old, next, ends);
  let last: string = first;
  return next.map((line, at) => (at < next.length - 1 ? line + (last = own[at] ?? last) : line)).join('');
}

/** As `withLineEndsOf`, an entity at a time, so that the lines of a large aggregate are never all in memory. */
export function* inPiecesWithLineEndsOf(original: string, edited: string): Generator<string, void> {
  const entityStart = /(?=<[^\s<>/]{0,99}EntityDescriptor\s)/;
  const [old, next] = [original.split(entityStart), edited.split(entityStart)];
  if (old.length <= 2 || old.length !== next.length) yield withLineEndsOf(original, edited);
  else for (const [index, piece] of next.entries()) yield withLineEndsOf(old[index] ?? '', piece);
}
