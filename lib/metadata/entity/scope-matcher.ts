import { RE2JS } from 're2js';
import type { ScopeSummary } from './summary';

/** The limits for all of an entity's expressions together. A real expression has some 40 characters and under 200 instructions. */
const budget = { characters: 1000, instructions: 3000, compiled: 64_000 };

/** Counted repeats are written out when they are compiled, which is itself too slow for a few dozen large ones. */
function largestSize(pattern: string): number {
  const counts = [...pattern.matchAll(/\{(\d+)(?:,(\d*))?\}/g)].map(([, least, most]) => Number(most || least));
  // RE2 refuses nested repeats that come to more than 1000.
  return (
    Math.min(
      1000,
      counts.reduce((all, count) => all * Math.max(count, 1), 1),
    ) * pattern.length
  );
}

function compile(pattern: string): RE2JS | undefined {
  try {
    return RE2JS.compile(pattern);
  } catch {
    return undefined;
  }
}

export interface ScopeMatcher {
  matches: (domain: string) => boolean;
  /** Whether an expression was left out, for its size or for syntax that needs backtracking. */
  incomplete: boolean;
}

/**
 * Matches as the strictest services do: the whole domain, in the same case. An expression is hostile input, so it
 * runs on RE2, whose time is linear in the sizes of the program and the domain.
 */
export function scopeMatcher(scopes: ScopeSummary[]): ScopeMatcher {
  const literals = new Set(scopes.filter(({ regexp }) => !regexp).map(({ value }) => value));
  let { characters, instructions } = budget;
  const programs = scopes
    .filter(({ regexp }) => regexp)
    .map(({ value: text }) => {
      characters -= text.length + 1;
      const program =
        characters >= 0 && instructions > 0 && largestSize(text) <= budget.compiled ? compile(text) : undefined;
      instructions -= program?.programSize() ?? 0;
      return instructions >= 0 ? program : undefined;
    });
  return {
    matches: (domain) => literals.has(domain) || programs.some((program) => program?.matches(domain)),
    incomplete: programs.includes(undefined),
  };
}
