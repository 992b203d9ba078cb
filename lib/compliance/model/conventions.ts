import { pairwiseId, subjectId } from '@/lib/metadata/uris';
import type { Conventions } from './context';

const eduPerson = 'urn:oid:1.3.6.1.4.1.5923.1.1.1';

export const attributeNames = {
  displayName: 'urn:oid:2.16.840.1.113730.3.1.241',
  eduPersonPrincipalName: `${eduPerson}.6`,
  eduPersonScopedAffiliation: `${eduPerson}.9`,
  givenName: 'urn:oid:2.5.4.42',
  mail: 'urn:oid:0.9.2342.19200300.100.1.3',
  sn: 'urn:oid:2.5.4.4',
  'subject-id': subjectId,
  'pairwise-id': pairwiseId,
  eduPersonAffiliation: `${eduPerson}.1`,
  eduPersonPrimaryAffiliation: `${eduPerson}.5`,
  eduPersonEntitlement: `${eduPerson}.7`,
  eduPersonTargetedID: `${eduPerson}.10`,
  eduPersonAssurance: `${eduPerson}.11`,
  eduPersonOrcid: `${eduPerson}.16`,
  eduPersonDisplayPronouns: `${eduPerson}.18`,
  preferredLanguage: 'urn:oid:2.16.840.1.113730.3.1.39',
  schacHomeOrganization: 'urn:oid:1.3.6.1.4.1.25178.1.2.9',
  schacHomeOrganizationType: 'urn:oid:1.3.6.1.4.1.25178.1.2.10',
};

export type AttributeName = keyof typeof attributeNames;

/** English, and the attributes that research and education federations share, of which these are the minimum. */
export function usualConventions(minimum: AttributeName[] = []): Conventions {
  return {
    languages: ['en'],
    attributes: Object.entries(attributeNames).map(([friendlyName, name]) => ({
      name,
      friendlyName,
      minimum: minimum.includes(friendlyName as AttributeName),
    })),
    attributesAreProvisional: minimum.length === 0,
  };
}
