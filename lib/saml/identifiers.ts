import { scopeMatcher } from '@/lib/metadata/entity/scope-matcher';
import type { ScopeSummary } from '@/lib/metadata/entity/summary';
import { pairwiseId, subjectId } from '@/lib/metadata/uris';
import type { Exchange } from './exchange';
import type { AssertionReport } from './report';

/** The attributes that identify a person, the best first. An email address does not. */
export const identifierAttributes = [
  { friendlyName: 'subject-id', name: subjectId },
  { friendlyName: 'pairwise-id', name: pairwiseId },
  { friendlyName: 'eduPersonPrincipalName', name: 'urn:oid:1.3.6.1.4.1.5923.1.1.1.6' },
];

const persistent = 'urn:oasis:names:tc:SAML:2.0:nameid-format:persistent';

export interface Identifier {
  kind: string;
  value: string;
}

/** The identifiers in an assertion that its issuer may assert, the best first. */
export function identifiersIn(
  { attributes, nameId }: AssertionReport,
  { idp, sp }: Exchange,
  scopes: ScopeSummary[],
): Identifier[] {
  const scoped = identifierAttributes.flatMap(({ friendlyName: kind, name }) => {
    const [value = '', second] = new Set(attributes.filter((one) => one.name === name).flatMap(({ values }) => values));
    const scope = /^[^@]+@([^@]+)$/.exec(value)?.[1];
    if (second !== undefined || !scope || !inScope(scope, scopes)) return [];
    // Only ASCII is folded: the lower case of the Kelvin sign is another person's k.
    return [{ kind, value: value.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) }];
  });
  const qualified =
    nameId?.format === persistent &&
    nameId.value !== '' &&
    (nameId.nameQualifier ?? idp.entityID) === idp.entityID &&
    (nameId.spNameQualifier ?? sp.entityID) === sp.entityID;
  return qualified ? [...scoped, { kind: 'persistent NameID', value: nameId.value }] : scoped;
}

/** Whether the part after an @ is one of an IdP's scopes, in any case. */
export function inScope(scope: string, scopes: ScopeSummary[]): boolean {
  const lowered = scopes.map((one) => (one.regexp ? one : { ...one, value: one.value.toLowerCase() }));
  return /^[a-z\d][a-z\d.-]{0,252}$/i.test(scope) && scopeMatcher(lowered).matches(scope.toLowerCase());
}
