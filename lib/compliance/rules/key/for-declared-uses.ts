import { endpointsIn, isTrue, tokenOf } from '@/lib/metadata/entity/parts';
import { childrenAt, type XmlElement } from '@/lib/metadata/xml/tree';
import type { Severity } from '../../model/report';
import { defineRule, type Rule } from '../../model/rule';
import { usesArtifacts } from './for-artifacts';
import { lacksKey, type Need } from './for-use';

function whyItSigns(role: XmlElement): Need['code'] {
  if (role.name !== 'md:SPSSODescriptor') return 'signing-key-for-assertions';
  if (isTrue(role, 'AuthnRequestsSigned')) return 'signing-key-for-requests';
  const hasBackChannel = usesArtifacts(role) || endpointsIn(role).some((one) => /SOAP/.test(tokenOf(one, 'Binding')));
  return hasBackChannel ? 'signing-key-for-back-channel' : undefined;
}

function encrypts(role: XmlElement): boolean {
  return childrenAt(role, 'md:KeyDescriptor').some(
    (key) => tokenOf(key, 'use') === 'encryption' || (!tokenOf(key, 'use') && key.children.length > 1),
  );
}

export function keysForDeclaredUses(severity?: Severity): Rule {
  return defineRule({
    id: 'key/for-declared-uses',
    example: { passes: '<md:KeyDescriptor use="signing">', fails: 'An identity provider with no key for signing.' },
    subjects: (entity) => entity.roles.map(({ element }) => element).filter((one) => whyItSigns(one) ?? encrypts(one)),
    check(role, { entity }) {
      const code = whyItSigns(role);
      return [
        ...(code ? lacksKey(entity, role, { use: 'signing', certificate: false, code }) : []),
        ...(encrypts(role) ? lacksKey(entity, role, { use: 'encryption', certificate: false }) : []),
      ].map((found) => ({ ...found, severity }));
    },
  });
}
