import { collapse, valueOf } from '@/lib/metadata/tree';
import { defineRule, problem, wholeEntity } from '../../rule';

export const supportsSaml2 = defineRule({
  id: 'role/saml2',
  subjects: wholeEntity,
  *check(root, { entity }) {
    const protocol = 'urn:oasis:names:tc:SAML:2.0:protocol';
    if (
      !entity.roles.some(({ element }) =>
        collapse(valueOf(element, 'protocolSupportEnumeration') ?? '')
          .split(' ')
          .includes(protocol),
      )
    ) {
      yield problem(
        root,
        null,
        `No role supports SAML 2.0. Turn it on in your software, so that protocolSupportEnumeration lists ${protocol}.`,
      );
    }
  },
});
