import type { ScopeSummary } from './summary';

function compiles(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return false;
  }
}

/** The domain that every match must end in. The expression is only read, never run. */
export function domainOfPattern(pattern: string): string | undefined {
  if (pattern.length > 4096 || !compiles(pattern)) return undefined;
  const tokens = pattern.match(/\\[^]|\[\^?(?:\\[^]|[^\]\\[])+\]|[^]/g) ?? [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    depth += Number(token === '(') - Number(token === ')');
    // Inline flags, quoting and nested classes could change what the rest means in another engine.
    const unclear =
      ['[', ']', '\\Q', '\\c'].includes(token) ||
      (token === '(' && tokens[index + 1] === '?' && tokens[index + 2] !== ':');
    if (unclear || depth < 0 || (depth === 0 && token === '|')) return undefined;
  }
  if (depth !== 0 || tokens.pop() !== '$') return undefined;
  const tail = tokens.slice(tokens.findLastIndex((token) => !/^([a-z\d-]|\\\.)$/.test(token)) + 1);
  return tail.includes('\\.')
    ? tail
        .slice(tail.indexOf('\\.') + 1)
        .join('')
        .replaceAll('\\', '')
    : undefined;
}

/** The domain of a scope, in lower case. Undefined for an expression that can match outside one. */
export function domainOf({ value, regexp }: ScopeSummary): string | undefined {
  return (regexp ? domainOfPattern(value) : value)?.trim().toLowerCase().slice(0, 253);
}

export function scopeDomains(scopes: ScopeSummary[]): string[] {
  return [...new Set(scopes.flatMap((scope) => domainOf(scope) ?? []))];
}
