import type { Onward } from '@/lib/saml/exchange';

/** The page takes only a code from its address, so that nobody can put their own text on it. */
export const failures = {
  'no-request':
    'The portal is not waiting for this answer. It came too late or a second time, or the sign-in did not begin in this browser. Allow cookies, and start again here.',
  'too-large': 'The answer is larger than 512 KB, which is the limit.',
  declined: 'Your identity provider did not sign you in.',
  time: "The answer has expired or is not valid yet. Try again. If it happens again, ask your identity provider's administrator to check its clock.",
  weak: 'Your identity provider signs with SHA-1 or a short key, which is not safe. Ask its administrator to change that.',
  untrusted:
    "The answer could not be verified as your identity provider's answer to this portal. Its administrator can find the cause with a test sign-in.",
  unpublished: 'This identity provider is no longer published in the federation, or no longer has the key that signed.',
  'no-identifier':
    'Your identity provider sent no persistent identifier. Ask its administrator to release subject-id, pairwise-id or eduPersonPrincipalName within its scope, or a persistent NameID.',
  unknown: 'This identity is not linked to an account. Sign in by email first, and then link it on your account page.',
  'signed-out':
    'To link an identity, you must be signed in to the account that started the linking. Sign in by email, and try again.',
  taken: 'This identity is already linked to another account. Unlink it there first.',
};

export type FailureCode = keyof typeof failures;

export function failed(reason: FailureCode, query: Record<string, string> = {}): Onward {
  return { goTo: `/sign-in/failed?${new URLSearchParams({ reason, ...query }).toString()}` };
}
