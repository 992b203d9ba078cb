import { runInNewContext } from 'node:vm';
import type { ScopeSummary } from '@/lib/metadata/summary';

const patienceMs = 100;

// An expression is compiled alone first, so that a stray bracket cannot reach out of the anchors.
const matchAny = `patterns.some((pattern) => {
  try { return new RegExp('^(?:' + new RegExp(pattern).source + ')$').test(scope); } catch { return false; }
})`;

/** Whether the part after an @ is one of an IdP's scopes. Expressions that take too long match nothing. */
export function inScope(scope: string, scopes: ScopeSummary[]): boolean {
  if (!/^[a-z\d][a-z\d.-]{0,252}$/i.test(scope)) return false;
  const lower = scope.toLowerCase();
  if (scopes.some(({ value, regexp }) => !regexp && value.toLowerCase() === lower)) return true;
  const patterns = scopes.filter(({ value, regexp }) => regexp && value.length <= 1000).map(({ value }) => value);
  if (patterns.length === 0) return false;
  try {
    // The context is there for its time limit. The code is ours, and the expressions are only data to it.
    return runInNewContext(matchAny, { patterns, scope: lower }, { timeout: patienceMs }) === true;
  } catch {
    return false;
  }
}
