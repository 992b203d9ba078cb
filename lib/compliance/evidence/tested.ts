import type { Entity } from '@/lib/metadata/entity/entity';
import { isTrue, keysOf, rolesOf, tokenOf } from '@/lib/metadata/entity/parts';
import { childrenAt, perElement, type XmlElement } from '@/lib/metadata/xml/tree';
import type { ScopeSummary } from '@/lib/metadata/entity/summary';
import { saml2Protocol } from '@/lib/metadata/uris';
import type { Tested } from '../model/login-context';

const sorted = (items: string[]): string[] => [...new Set(items)].sort();

const endpointsOf = perElement((role) =>
  childrenAt(role, 'md:SingleSignOnService').map((one) => `${tokenOf(one, 'Binding')} ${tokenOf(one, 'Location')}`),
);

/** The first identity provider role that speaks SAML 2.0, if there is one. */
function testedRoles(entity: Entity): XmlElement[] {
  return rolesOf(entity, 'idp')
    .filter((role) => tokenOf(role, 'protocolSupportEnumeration').split(' ').includes(saml2Protocol))
    .slice(0, 1);
}

/** As they are published: a regular expression as it is written, and any other scope trimmed. */
export function testedScopes(entity: Entity): ScopeSummary[] {
  return [entity.root, ...testedRoles(entity)]
    .flatMap((owner) => childrenAt(owner, 'md:Extensions', 'shibmd:Scope'))
    .map((scope) => ({
      value: isTrue(scope, 'regexp') ? scope.text : scope.text.trim(),
      regexp: isTrue(scope, 'regexp'),
    }));
}

export function testedOf(entity: Entity): Tested {
  const roles = testedRoles(entity);
  const keys = roles.flatMap((role) => keysOf(entity, role)).filter(({ uses }) => uses.includes('signing'));
  return {
    entityID: entity.entityID,
    signingKeys: sorted(keys.map(({ keyFingerprint }) => keyFingerprint)),
    endpoints: sorted(roles.flatMap(endpointsOf)),
  };
}

const parts = { entityID: 'entityID', signingKeys: 'signing keys', endpoints: 'sign-on endpoints' };

/** Why a result no longer counts. Null where it does. */
export function whyOutdated(then: Tested, now: Tested): string | null {
  const changed = (Object.keys(parts) as (keyof Tested)[])
    .filter((part) => JSON.stringify(then[part]) !== JSON.stringify(now[part]))
    .map((part) => parts[part]);
  return changed.length > 0 ? `The ${changed.join(' and the ')} changed after the test sign-in.` : null;
}
