import { because } from '../../model/cause';
import { failed, noAssertion, passed, roundsRule } from '../../evidence/login-rule';

export const transient = 'urn:oasis:names:tc:SAML:2.0:nameid-format:transient';

export const transientNameId = roundsRule(
  {
    id: 'login/transient-name-id',
    example: {
      passes: 'A test sign-in brings a transient NameID.',
      fails: 'It brings an email address as the NameID.',
    },
  },
  ({ ordinary }) => {
    if (ordinary?.outcome === 'declined' && ordinary.status.some((code) => code.endsWith(':InvalidNameIDPolicy')))
      return [failed('NameID', 'transient-refused', ordinary.at)];
    if (ordinary?.outcome !== 'signed-in') return [noAssertion];
    const { nameIdFormat, at } = ordinary;
    if (nameIdFormat === transient) return [passed('NameID', 'The NameID was transient.', at)];
    const cause = nameIdFormat ? because('name-id-not-transient', { format: nameIdFormat }) : 'name-id-missing';
    return [failed('NameID', cause, at)];
  },
);
