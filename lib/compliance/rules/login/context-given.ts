import { assertionRule, failed, passed } from '../../evidence/login-rule';

export const givesContext = assertionRule(
  {
    id: 'login/context-given',
    example: {
      passes: 'An assertion names a level in its AuthnContextClassRef.',
      fails: 'Its AuthnContextClassRef is "unspecified".',
    },
  },
  ({ authnContext, at }) => [
    authnContext && !authnContext.endsWith(':unspecified')
      ? passed('AuthnContext', `The authentication context was ${authnContext}.`, at)
      : failed('AuthnContext', 'authn-context-missing', at),
  ],
);
