import { endpointsIn, rolesOf, tokenOf } from '@/lib/metadata/entity/parts';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import { defineRule } from '../../model/rule';
import { lacksKey } from './for-use';

export function usesArtifacts(role: XmlElement): boolean {
  return endpointsIn(role).some((one) => /artifact/i.test(one.localName + tokenOf(one, 'Binding')));
}

export const signsForArtifacts = defineRule({
  id: 'key/for-artifacts',
  example: {
    passes: 'An HTTP-Artifact endpoint, and a certificate for signing.',
    fails: 'An HTTP-Artifact endpoint, and a certificate for encryption alone.',
  },
  subjects: (entity) => rolesOf(entity, 'sp').filter(usesArtifacts),
  check: (role, { entity }) =>
    lacksKey(entity, role, { use: 'signing', certificate: true, code: 'signing-key-for-artifacts' }),
});
