import { assertionRule, failed, passed } from '../../login/login-rule';

const transient = 'urn:oasis:names:tc:SAML:2.0:nameid-format:transient';

export const transientNameId = assertionRule(
  {
    id: 'login/transient-name-id',
    example: {
      passes: 'A test sign-in brings a transient NameID.',
      fails: 'It brings an email address as the NameID.',
    },
  },
  ({ nameIdFormat, at }) => {
    if (nameIdFormat === transient) return [passed('NameID', 'The NameID was transient.', at)];
    const seen = nameIdFormat ? `The NameID had the format ${nameIdFormat}` : 'No NameID came';
    return [failed('NameID', `${seen}. Release a transient one to the portal.`, at)];
  },
);
