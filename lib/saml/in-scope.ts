import { scopeMatcher } from '@/lib/metadata/entity/scope-matcher';
import type { ScopeSummary } from '@/lib/metadata/entity/summary';

/** Whether the part after an @ is one of an IdP's scopes, in any case. */
export function inScope(scope: string, scopes: ScopeSummary[]): boolean {
  const lowered = scopes.map((one) => (one.regexp ? one : { ...one, value: one.value.toLowerCase() }));
  return /^[a-z\d][a-z\d.-]{0,252}$/i.test(scope) && scopeMatcher(lowered).matches(scope.toLowerCase());
}
