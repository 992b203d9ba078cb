import { digestOf } from '@/lib/digest';
import { sourceDigest } from '@/lib/generated/source-digest';
import { type Federation, practiceStatements } from '@/lib/registry/settings/get-federation';

// Making an entity's published form is most of the cost of publishing, so forms are kept in PreparedEntity. A key names
// all that a form depends on: its source, and the code that made it. The build derives `sourceDigest` from all source
// files and packages, so after any change to a rule or to the form no stored form is used as it is.

export type CacheKey = string & { readonly brand: 'CacheKey' };

export type FormSource =
  | { kind: 'revision'; contentDigest: string; settingsHash: string }
  | { kind: 'upstream'; contentDigest: string; upstreamId: string };

export function cacheKeyOf(source: FormSource): CacheKey {
  const origin = source.kind === 'revision' ? source.settingsHash : `upstream ${source.upstreamId}`;
  return `${source.contentDigest} ${origin} ${sourceDigest}` as CacheKey;
}

/** Reads a key that any version has stored. For an entity of our own, `contentDigest` is that of its revision. */
export function sourceOf(storedKey: string): FormSource {
  const [contentDigest = '', origin = '', upstreamId = ''] = storedKey.split(' ');
  return origin === 'upstream'
    ? { kind: 'upstream', contentDigest, upstreamId }
    : { kind: 'revision', contentDigest, settingsHash: origin };
}

/** Gives the key of a revision's published form, under these settings. */
export function revisionKeys(federation: Federation): (digest: string) => CacheKey {
  const settingsHash = digestOf([federation.registrationAuthority, practiceStatements(federation)]).slice(0, 16);
  return (contentDigest) => cacheKeyOf({ kind: 'revision', contentDigest, settingsHash });
}
