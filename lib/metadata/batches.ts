import { cutOut, type DerivedText } from './derived-text';
import type { Member } from './member';
import type { Range } from './tree';

/**
 * An aggregate as smaller ones, each with the same groups around some of its members, so that threads can share the
 * work. If each is well-formed, so is the whole.
 */
export function* batchesOf(text: string, members: Member[], size: number): Generator<DerivedText, void> {
  const previous = new Map(
    [...new Set(members.map(({ shell }) => shell.parent))].flatMap(
      (group) => group?.children.map((child, index) => [child, group.children[index - 1]] as const) ?? [],
    ),
  );
  // Neighbours go in one cut, with the white space between them.
  function cutsFor(others: Member[]): Range[] {
    const cuts: Range[] = [];
    for (const { shell } of others) {
      const last = cuts.at(-1);
      if (last && last.end === previous.get(shell)?.range.end) last.end = shell.range.end;
      else cuts.push({ ...shell.range });
    }
    return cuts;
  }
  for (let start = 0; start < members.length; start += size)
    yield cutOut(text, [...cutsFor(members.slice(0, start)), ...cutsFor(members.slice(start + size))]);
}
