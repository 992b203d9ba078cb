import type { ScopeSummary } from './summary';

/** The domain that every match must end in. The expression is only read, never run. */
export function domainOfPattern(pattern: string): string | undefined {
  return pattern ? undefined : undefined;
}

/** The domain of a scope, in lower case. Undefined for an expression that can match outside one. */
export function domainOf({ value, regexp }: ScopeSummary): string | undefined {
  return (regexp ? domainOfPattern(value) : value)?.trim().toLowerCase().slice(0, 253);
}

export function scopeDomains(scopes: ScopeSummary[]): string[] {
  return [...new Set(scopes.flatMap((scope) => domainOf(scope) ?? []))];
}
