import { failed, passed, pending, roundsRule, signedIn } from '../../evidence/login-rule';
import { roundNames } from '../../model/login-context';

export const signsStrongly = roundsRule(
  {
    id: 'login/algorithms',
    example: { passes: 'An assertion is signed with rsa-sha256.', fails: 'An assertion is signed with rsa-sha1.' },
  },
  (rounds) => {
    const seen = roundNames.flatMap((name) => signedIn(rounds, name) ?? []);
    if (!seen[0]) return [pending('The test sign-in brought no assertion that could be trusted.')];
    const weak = new Map(
      seen.flatMap(({ algorithms, at }) =>
        algorithms.filter((uri) => /(md5|sha-?1)(-rsa-mgf1)?$/i.test(uri)).map((uri) => [uri, at] as const),
      ),
    );
    if (weak.size === 0) return [passed('signature', 'No signature uses MD5 or SHA-1.', seen[0].at)];
    return [...weak].map(([uri, at]) =>
      failed(uri, `The test sign-in was signed with ${uri}. Set your software to sign with SHA-256.`, at),
    );
  },
);
