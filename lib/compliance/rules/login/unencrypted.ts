import { assertionRule, failed, passed } from '../../evidence/login-rule';

export const unencryptedAssertions = assertionRule(
  {
    id: 'login/unencrypted',
    example: { passes: 'A response holds an Assertion.', fails: 'A response holds an EncryptedAssertion.' },
  },
  ({ encrypted, at }) => [
    encrypted
      ? failed('assertion', 'assertion-encrypted', at)
      : passed('assertion', 'The assertion was not encrypted.', at),
  ],
);
