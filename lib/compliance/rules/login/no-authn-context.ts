import { failed, passed, pending, roundsRule } from '../../evidence/login-rule';

const subject = 'NoAuthnContext';

export const refusesImpossibleContext = roundsRule(
  {
    id: 'login/no-authn-context',
    example: {
      passes: 'Asked for a context that it does not know, it answers NoAuthnContext.',
      fails: 'Asked for a context that it does not know, it signs the person in.',
    },
  },
  ({ impossible: round }) => {
    if (!round || round.outcome === 'refused') return [pending('The round with an impossible context has no result.')];
    if (round.outcome === 'declined' && round.status.includes(`urn:oasis:names:tc:SAML:2.0:status:${subject}`))
      return [passed(subject, 'An impossible context was answered with NoAuthnContext.', round.at)];
    const cause = round.outcome === 'declined' ? 'impossible-context-other-error' : 'impossible-context-accepted';
    return [failed(subject, cause, round.at)];
  },
);
