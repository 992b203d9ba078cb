import { failed, passed, noAssertion, roundsRule, signedIn } from '../../evidence/login-rule';
import { roundNames } from '../../model/login-context';

export const signsStrongly = roundsRule(
  {
    id: 'login/algorithms',
    example: { passes: 'An assertion is signed with rsa-sha256.', fails: 'An assertion is signed with rsa-sha1.' },
  },
  (rounds) => {
    const seen = roundNames.flatMap((name) => signedIn(rounds, name) ?? []);
    if (!seen[0]) return [noAssertion];
    const weak = new Map(
      seen.flatMap(({ algorithms, at }) =>
        algorithms.filter((uri) => /(md5|sha-?1)(-rsa-mgf1)?$/i.test(uri)).map((uri) => [uri, at] as const),
      ),
    );
    if (weak.size === 0) return [passed('signature', 'No signature uses MD5 or SHA-1.', seen[0].at)];
    return [...weak].map(([uri, at]) => failed(uri, 'response-signature-weak', at));
  },
);
