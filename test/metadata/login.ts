import { testedOf } from '@/lib/compliance/evidence/tested';
import { idp } from './builders';
import { read } from './test-rule';

const tested = testedOf(await read(idp()));
export const role = 'md:IDPSSODescriptor';
const times = { askedAt: '2026-06-01T10:00:00.000Z', at: '2026-06-01T10:00:20.000Z' };

export const assertion = (changes) => ({
  ...times,
  outcome: 'signed-in',
  algorithms: ['http://www.w3.org/2001/04/xmldsig-more#rsa-sha256', 'http://www.w3.org/2001/04/xmlenc#sha256'],
  signedBy: tested.signingKeys[0],
  encrypted: false,
  clockOffsetSeconds: 0,
  nameIdFormat: 'urn:oasis:names:tc:SAML:2.0:nameid-format:transient',
  authnInstant: '2026-06-01T09:00:00.000Z',
  authnContext: 'https://refeds.org/profile/mfa',
  attributes: [],
  cautions: [],
  ...changes,
});

export const declined = (...codes) => ({
  ...times,
  outcome: 'declined',
  status: codes.map((code) => `urn:oasis:names:tc:SAML:2.0:status:${code}`),
});

export const refused = { ...times, outcome: 'refused', reason: 'The signature does not verify.' };

/** The context after a test of the good identity provider, with these changes to its first assertion. */
export const after = (changes, rounds) => ({ login: { tested, rounds: { ordinary: assertion(changes), ...rounds } } });
