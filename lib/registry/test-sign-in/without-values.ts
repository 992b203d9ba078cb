import { parse } from 'tldts';
import { type AttributeName, attributeNames } from '@/lib/compliance/model/conventions';
import type { SeenAttribute } from '@/lib/compliance/model/login-context';
import type { AssertedAttribute } from '@/lib/saml/report';

const limits = { attributes: 200, scopes: 20 };
const eduPersonUniqueId = 'urn:oid:1.3.6.1.4.1.5923.1.1.1.13';
/** Some identity providers send an attribute under its friendly name. */
const spellings = (...names: AttributeName[]): string[] => names.flatMap((name) => [name, attributeNames[name]]);
const identifiers = [...spellings('eduPersonPrincipalName', 'subject-id', 'pairwise-id'), eduPersonUniqueId];
const scoped = [...identifiers, ...spellings('eduPersonScopedAffiliation')];
const personal = [...identifiers, ...spellings('displayName', 'givenName', 'sn', 'mail')];

export const shortened = (text: string): string => text.slice(0, 256).toWellFormed();
const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];

/**
 * What follows the @ of a malformed value can be anything, such as "jo.smith". So it is kept only if it is a scope of
 * the entity, or else a public domain that has no word of the person's names in it.
 */
function scopeOf(value: string, isOwn: (domain: string) => boolean, names: Set<string>): string | null {
  const [, domain] = /^[^@]+@([a-z\d][a-z\d.-]{0,252})$/i.exec(value) ?? [];
  if (!domain) return null;
  if (isOwn(domain)) return domain;
  const parsed = parse(domain);
  return parsed.isIcann && parsed.domain && !wordsOf(domain).some((word) => names.has(word)) ? domain : null;
}

/** All that the rules need of the attributes. `isOwn` says whether a domain is among the entity's scopes. */
export function withoutValues(attributes: AssertedAttribute[], isOwn: (domain: string) => boolean): SeenAttribute[] {
  const byName = new Map<string, string[]>();
  for (const { name, values } of attributes)
    byName.set(name, (byName.get(name) ?? []).concat(values.filter((value) => value.trim())));

  const names = new Set(
    [...byName].flatMap(([name, values]) =>
      personal.includes(name) ? values.flatMap((value) => wordsOf(value.split('@')[0] ?? '')) : [],
    ),
  );

  function scopesOf(values: string[]): (string | null)[] {
    const onePerEnding = [...new Map(values.map((value) => [value.replace(/^[^@]+@/, '@'), value])).values()];
    const scopes = onePerEnding.slice(0, limits.scopes).map((value) => scopeOf(value, isOwn, names));
    // What was not looked at must not pass.
    return [...new Set(onePerEnding.length > limits.scopes ? [...scopes, null] : scopes)];
  }

  return [...byName].slice(0, limits.attributes).map(([name, values]) => ({
    name: shortened(name),
    count: values.length,
    longest: values.reduce((most, value) => Math.max(most, Array.from(value).length), 0),
    ...(scoped.includes(name) && { scopes: scopesOf(values) }),
  }));
}
