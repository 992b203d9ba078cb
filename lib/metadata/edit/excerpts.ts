import { diffArrays } from 'diff';

/** One place where a text changed, with a little of what surrounds it. Long stretches are shortened. */
export interface Excerpt {
  line: number;
  before: string;
  removed: string;
  added: string;
  after: string;
}

/** Tags and not lines, since some products write one long line. A tag takes the line break before it. */
const pieces = (text: string): string[] => text.match(/\s*<[^<>]*>?|[^<]*[^<\s]|\s+/g) ?? [];

function shorten(text: string): string {
  return text.length <= 900
    ? text
    : `${text.slice(0, 500)} … ${(text.length - 700).toLocaleString('en')} more characters … ${text.slice(-200)}`;
}

/** Moves a change that is pure insertion or removal up to the start of its element, where a person would put it. */
function align(kept: string[], changed: string[], following: string[]): void {
  while (/^\s*<\/|^\s*[^<\s]/.test(changed[0] ?? '') && kept.length > 0 && kept.at(-1) === changed.at(-1)) {
    changed.unshift(kept.pop() ?? '');
    following.unshift(changed.pop() ?? '');
  }
}

export function excerptsOfChanges(from: string, to: string): Excerpt[] {
  const [old, next] = [pieces(from), pieces(to)];
  const parts = diffArrays(old, next, { maxEditLength: 5000 }) ?? [
    { value: old, removed: true, added: false },
    { value: next, removed: false, added: true },
  ];
  const runs = [{ kept: [] as string[], removed: [] as string[], added: [] as string[] }];
  for (const { value, added, removed } of parts) {
    const run = runs.at(-1);
    if (run && (added || removed)) run[added ? 'added' : 'removed'] = value;
    else if (run && run.removed.length + run.added.length === 0) run.kept = value;
    else runs.push({ kept: value, removed: [], added: [] });
  }
  let line = 1;
  const breaks = (texts: string[]): number => texts.join('').split('\n').length - 1;
  return runs.flatMap(({ kept, removed, added }, index) => {
    const following = runs[index + 1]?.kept ?? [];
    if (removed.length === 0 || added.length === 0) align(kept, added.length > 0 ? added : removed, following);
    const start = (line += breaks(kept));
    line += breaks(removed);
    if (removed.length + added.length === 0) return [];
    return {
      line: start,
      before: kept.slice(-2).join('').slice(-120).replace(/^\n+/, ''),
      removed: shorten(removed.join('')),
      added: shorten(added.join('')),
      after: following.slice(0, 1).join('').slice(0, 80),
    };
  });
}
