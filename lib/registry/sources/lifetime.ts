import { valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import { currentLifetime, type Lifetime } from '@/lib/trust/verify/lifetime';

const minute = 60_000;
const wait = { least: 15 * minute, usual: 6 * 60 * minute, most: 24 * 60 * minute };

/** The element, and then the groups around it. */
export function lineage(element: XmlElement | undefined): XmlElement[] {
  return element ? [element, ...lineage(element.parent)] : [];
}

/** The shortest that any of these elements states, past or not. Throws a `MetadataVerificationError` for what cannot be read. */
export function statedLifetime(elements: XmlElement[]): Lifetime {
  const stated = elements
    .map((one) => ({ validUntil: valueOf(one, 'validUntil'), cacheDuration: valueOf(one, 'cacheDuration') }))
    .filter(({ validUntil, cacheDuration }) => (validUntil ?? cacheDuration) !== undefined)
    .map((one) => currentLifetime(one, { now: new Date(0), acceptCacheDuration: true }));
  const ends = stated.flatMap(({ validUntil }) => validUntil?.getTime() ?? []);
  const durations = stated.flatMap(({ cacheDurationMs }) => cacheDurationMs ?? []);
  return {
    validUntil: ends.length > 0 ? new Date(Math.min(...ends)) : null,
    cacheDurationMs: durations.length > 0 ? Math.min(...durations) : null,
  };
}

/** After the cacheDuration or half of the remaining validity, whichever is sooner (MGMT-07). */
export function nextFetch(now: Date, cacheDurationMs?: number | null, validUntil?: Date | string | null): Date {
  const half = validUntil ? (new Date(validUntil).getTime() - now.getTime()) / 2 : Infinity;
  return new Date(now.getTime() + Math.max(wait.least, Math.min(cacheDurationMs ?? wait.usual, half, wait.most)));
}
