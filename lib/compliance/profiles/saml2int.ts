import { attest, defineProfile, type Means, must, recommended, should, topicsOf } from './profile';
import { offersGcm } from '../rules/algorithm/gcm';
import { notExpiring } from '../rules/certificate/expiry';
import { selfSigned } from '../rules/certificate/self-signed';
import { validLongerThan } from '../rules/certificate/validity';
import { hasEndpoint } from '../rules/endpoint/on-binding';
import { entityIdInOwnDomain } from '../rules/entity-id/own-domain';
import { hasErrorUrl } from '../rules/idp/error-url';
import { signsForArtifacts } from '../rules/key/for-artifacts';
import { hasKeyFor } from '../rules/key/for-use';
import { errorPageAnswers } from '../rules/live/pages-answer';
import { honoursForceAuthn } from '../rules/login/force-authn';
import { secureLogos } from '../rules/logo/secure';
import { logoOfSize } from '../rules/logo/size';
import { hasScope } from '../rules/scope/present';
import { uiInfoHas } from '../rules/ui/present';
import { usualConventions } from '../model/conventions';
import { core, forIdp, forSp } from './core';

const topic = topicsOf('SAML V2.0 deployment profile (saml2int), draft');
const at = (section: string): Means => ({ section });
const shown = ['DisplayName', 'Logo', 'InformationURL', 'PrivacyStatementURL'] as const;

const requirements = [
  topic('Keys and certificates', 'Keys and Certificates in Metadata', [
    must(
      'S2INT-01',
      'An identity provider has a signing certificate',
      hasKeyFor('idp', { use: 'signing', certificate: true }),
    ),
    should(
      'S2INT-02',
      'Certificates are long-lived, self-signed and not expired',
      validLongerThan({ months: 12 }),
      selfSigned,
      notExpiring({ days: 0 }),
    ),
    must(
      'S2INT-12',
      'Assertions can be encrypted with AES-GCM',
      hasKeyFor('sp', { use: 'encryption', certificate: false }),
      offersGcm,
      attest('Our software supports XML Encryption with AES-GCM.'),
      at('XML Encryption'),
    ),
  ]),
  topic('Identity and endpoints', 'Endpoints in Metadata', [
    must('S2INT-03', 'A SingleSignOnService on HTTP-Redirect', hasEndpoint('SingleSignOnService', 'HTTP-Redirect')),
    should('S2INT-04', 'A SingleSignOnService on HTTP-POST', hasEndpoint('SingleSignOnService', 'HTTP-POST')),
    must('S2INT-05', 'An AssertionConsumerService on HTTP-POST', hasEndpoint('AssertionConsumerService', 'HTTP-POST')),
    must('S2INT-06', 'A service that uses artifacts has a signing certificate', signsForArtifacts),
    must(
      'S2INT-10',
      'An identity provider has an errorURL that helps',
      hasErrorUrl,
      errorPageAnswers,
      at('IdP Error URLs'),
    ),
    must('S2INT-11', "The entityID is in the organisation's own domain", entityIdInOwnDomain, at('SAML EntityIDs')),
    recommended(
      'S2INT-13',
      'An identity provider has a scope',
      hasScope,
      at('Subject ID (Identifier) Value Uniqueness'),
    ),
  ]),
  topic('What people see', 'mdui Elements in Metadata', [
    must(
      'S2INT-07',
      'A display name, a logo, an information page and a privacy statement',
      uiInfoHas({ idp: [...shown], sp: [...shown] }),
    ),
    must('S2INT-08', 'Logos are served over https', secureLogos({ embedded: false })),
    should('S2INT-09', 'A logo is 80 wide and 60 high', logoOfSize({ width: 80, height: 60 })),
  ]),
  topic('Operations', 'Forced Re-authentication', [
    must(
      'S2INT-14',
      'A service signs people in as the profile describes',
      attest(
        'Our service starts sign-in itself, outside any frame, and keeps deep links. It works with several identity providers, signing keys and decryption keys. It asks for an authentication context exactly or not at all. It takes opaque identifiers, keeps those of different identity providers apart, puts no limits of its own on attributes, and authorises by attribute.',
        ['sp'],
      ),
      'portal',
      forSp,
      at('SP-Initiated SSO, and the other sections on service providers'),
    ),
    must(
      'S2INT-15',
      'An identity provider honours ForceAuthn',
      attest('When a service sends ForceAuthn, the person must authenticate again.', ['idp']),
      honoursForceAuthn,
      forIdp,
    ),
    must(
      'S2INT-16',
      'Clock skew is allowed, and peers are checked against signed metadata',
      attest(
        'We allow 3 to 5 minutes of clock skew, and regularly check our peers against signed metadata, with a key that we obtained separately.',
      ),
      'portal',
      at('Clockskew support; Metadata and Metadata Refresh'),
    ),
  ]),
].flat();

export const saml2int = defineProfile({
  name: 'saml2int',
  title: 'saml2int deployment profile, draft',
  requirements: [...core, ...requirements],
  ...usualConventions(),
});
