import { tokenOf } from '@/lib/metadata/entity/parts';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import { saml2Protocol } from '@/lib/metadata/uris';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const listsSaml2 = (role: XmlElement): boolean =>
  tokenOf(role, 'protocolSupportEnumeration').split(' ').includes(saml2Protocol);

export const supportsSaml2 = defineRule({
  id: 'role/saml2',
  example: {
    passes: '<md:IDPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">',
    fails: '<md:IDPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:1.1:protocol">',
  },
  subjects: wholeEntity,
  *check(root, { entity }) {
    if (!entity.roles.some(({ element }) => listsSaml2(element))) {
      yield problem(root, null, 'saml2-missing');
    }
  },
});
