import type { FormField } from '../model/paperwork';
import { ask, attest, defineProfile, type Means, must, recommended, review, should, topicsOf } from './profile';
import { noDiscouragedAlgorithms } from '../rules/algorithm/not-discouraged';
import { standardAlgorithms } from '../rules/algorithm/standard';
import { notExpiring } from '../rules/certificate/expiry';
import { selfSigned } from '../rules/certificate/self-signed';
import { contactsHaveAddresses } from '../rules/contact/addressed';
import { noPersonalNames } from '../rules/contact/no-personal-name';
import { oneContactPerType } from '../rules/contact/one-per-type';
import { hasContact } from '../rules/contact/present';
import { roleAccounts } from '../rules/contact/role-account';
import { httpsEndpoints } from '../rules/endpoint/https';
import { noRedirectedResponses } from '../rules/endpoint/no-redirected-response';
import { entityIdFree } from '../rules/entity-id/free';
import { entityIdAtMost } from '../rules/entity-id/length';
import { entityIdNotUpstream } from '../rules/entity-id/not-upstream';
import { newEntityIdIsNoUrn } from '../rules/entity-id/not-urn';
import { entityIdStartsWith } from '../rules/entity-id/prefix';
import { groupRepresentativeAsAnswered } from '../rules/idp/group-representative';
import { oneGroupRepresentative } from '../rules/idp/one-group-representative';
import { hasKeyFor } from '../rules/key/for-use';
import { minKeySize } from '../rules/key/min-size';
import { notBlocked } from '../rules/key/not-blocked';
import { notWeak } from '../rules/key/not-weak';
import { sameLanguagesEverywhere } from '../rules/language/everywhere';
import { eachLanguageOnce } from '../rules/language/once';
import { hasLanguages } from '../rules/language/required';
import { twoLetterTags } from '../rules/language/two-letter';
import { noOldProtocols } from '../rules/live/no-old-protocols';
import { givesContext } from '../rules/login/context-given';
import { honoursForceAuthn } from '../rules/login/force-authn';
import { refusesImpossibleContext } from '../rules/login/no-authn-context';
import { transientNameId } from '../rules/login/transient-name-id';
import { shortValues } from '../rules/login/value-length';
import { legalName } from '../rules/organisation/legal-name';
import { hasOrganisation } from '../rules/organisation/present';
import { sameNameOnAllEntities } from '../rules/organisation/same-name';
import { noRoleDescriptor } from '../rules/role/no-other-protocol';
import { describedServices } from '../rules/sp/described-services';
import { listedAttributes } from '../rules/sp/listed-attributes';
import { requestsAttributes } from '../rules/sp/requested-attributes';
import { usualConventions } from '../model/conventions';
import { core, forIdp, forSp } from './core';

const languages = ['en', 'sv'];

const groupRepresentative: FormField = {
  id: 'groupRepresentative',
  roles: ['idp'],
  type: 'choice',
  label: 'Do you operate under a group representative?',
  help: 'If so, your metadata must name it in a GroupRepresentative element.',
  choices: [
    { value: 'no', label: 'No' },
    { value: 'yes', label: 'Yes' },
  ],
};

const topic = topicsOf('Fedvis SAML Technical Profile 1.1.0');
const at = (section: string): Means => ({ section });
const byPortal = (section: string, example: string): Means[] => ['portal', { section, example }];

const requirements = [
  topic('Languages', '2.1.1, 3.1.1', [
    must('FEDVIS-01', 'Every text and logo has a language from ISO 639-1', twoLetterTags),
    must('FEDVIS-02', 'No text has a language twice', eachLanguageOnce()),
    must('FEDVIS-03', 'A language that one element has is on all', sameLanguagesEverywhere),
    must('FEDVIS-04', 'Every text and logo is in English and Swedish', hasLanguages({ languages, reach: 'all' })),
  ]),
  topic('Identity and endpoints', '2.1.2, 3.1.2', [
    must('FEDVIS-05', 'The entityID is unique', entityIdFree, entityIdNotUpstream),
    must(
      'FEDVIS-06',
      'The entityID starts with https://, http:// or urn:',
      entityIdStartsWith({ prefixes: ['https://', 'http://', 'urn:'] }),
    ),
    should('FEDVIS-07', 'A new entityID is no URN', newEntityIdIsNoUrn),
    must('FEDVIS-08', 'The entityID has at most 256 characters', entityIdAtMost({ characters: 256 })),
    must(
      'FEDVIS-11',
      'An identity provider names its group representative, once',
      oneGroupRepresentative,
      groupRepresentativeAsAnswered(groupRepresentative.id),
      ask({ fields: [groupRepresentative] }),
      forIdp,
      at('2.1.4'),
    ),
    must('FEDVIS-20', 'No RoleDescriptor', noRoleDescriptor, at('2.1.8, 3.1.9')),
    must('FEDVIS-26', "A service's endpoints use https", httpsEndpoints({ roles: ['sp'] }), at('3.1.4')),
    must('FEDVIS-27', 'No AssertionConsumerService on HTTP-Redirect', noRedirectedResponses, at('3.1.4')),
    must('FEDVIS-30', 'No SSL, TLS 1.0 or TLS 1.1', noOldProtocols, at('2.3, 3.3')),
  ]),
  topic('Organisation and contacts', '2.1.6, 3.1.7', [
    must('FEDVIS-12', 'Organization has a name, a display name and a URL', hasOrganisation, at('2.1.5, 3.1.6')),
    must(
      'FEDVIS-13',
      "OrganizationName is the legal name, on all the organisation's entities",
      legalName(),
      sameNameOnAllEntities,
      at('2.1.5, 3.1.6'),
    ),
    must(
      'FEDVIS-14',
      'No contact is a natural person',
      roleAccounts,
      noPersonalNames,
      review('contacts', 'No contact refers to a natural person.'),
    ),
    must('FEDVIS-15', 'Every contact has a mailto: address', contactsHaveAddresses),
    must('FEDVIS-16', 'No two contacts of one type', oneContactPerType),
    must(
      'FEDVIS-17',
      'An administrative, a technical and a support contact',
      ...(['administrative', 'technical', 'support'] as const).map((type) => hasContact({ types: [type] })),
    ),
  ]),
  topic('Keys and certificates', '2.2, 3.2', [
    must(
      'FEDVIS-09',
      'An identity provider has a signing certificate',
      hasKeyFor('idp', { use: 'signing', certificate: true }),
      at('2.1.3'),
    ),
    must(
      'FEDVIS-10',
      'A service has an encryption certificate',
      hasKeyFor('sp', { use: 'encryption', certificate: true }),
      at('3.1.3'),
    ),
    must('FEDVIS-18', 'Only algorithms that the W3C defines', standardAlgorithms, at('2.1.7, 3.1.8')),
    should('FEDVIS-19', 'No SHA-1 or RSA v1.5 key transport', noDiscouragedAlgorithms, at('2.1.7, 3.1.8')),
    must(
      'FEDVIS-21',
      'Keys have at least 2048 (RSA, DSA) or 256 (EC) bits',
      minKeySize({ rsa: 2048, dsa: 2048, ec: 256, other: 1 }),
    ),
    recommended(
      'FEDVIS-22',
      'Keys have 4096 (RSA, DSA) or 384 (EC) bits',
      minKeySize({ rsa: 4096, dsa: 4096, ec: 384 }),
    ),
    must('FEDVIS-23', 'No certificate has expired', notExpiring({ days: 0 })),
    should('FEDVIS-24', 'Certificates are self-signed', selfSigned),
    must('FEDVIS-25', 'Compromised or weak keys are replaced', notBlocked, notWeak),
  ]),
  topic('Attributes', '3.1.5', [
    must('FEDVIS-28', 'A service describes itself and its attributes', requestsAttributes(), describedServices),
    must('FEDVIS-29', "Requested attributes are from the federation's list", listedAttributes, forSp),
    must(
      'FEDVIS-36',
      'Attribute values have up to 256 characters',
      attest('We release no attribute value of more than 256 characters.', ['idp', 'aa']),
      attest('We accept attribute values of 256 characters.', ['sp']),
      shortValues({ characters: 256 }),
      at('2.5, 3.5'),
    ),
    must(
      'FEDVIS-37',
      'People are identified by attributes, not by the NameID',
      attest('We can release a transient NameID, and our attributes show a change within a work week.', ['idp']),
      attest("We need no NameID, and identify people only by an attribute from the federation's list.", ['sp']),
      transientNameId,
      at('2.5.1, 3.5.1'),
    ),
  ]),
  topic('Operations', '2.4, 3.4', [
    must(
      'FEDVIS-31',
      "Peers' key rollovers work, and the software is kept secure",
      attest(
        'Our software accepts several certificates for a peer, is maintained, and is guarded against known web threats.',
      ),
      at('2.2 to 2.4.5, 3.2 to 3.4.3'),
    ),
    must(
      'FEDVIS-32',
      'Fetched metadata is verified',
      attest(
        "We verify the signature of the federation's metadata at each fetch, discard it without a current validUntil, and aim to refresh it hourly.",
      ),
      'portal',
      at('2.4.1, 3.4.1'),
    ),
    must(
      'FEDVIS-33',
      'The assurance level is signalled',
      attest('Our assertions give the assurance level, and we answer NoAuthnContext where we cannot meet one.', [
        'idp',
      ]),
      givesContext,
      refusesImpossibleContext,
      forIdp,
      at('2.4.2'),
    ),
    must(
      'FEDVIS-34',
      'AuthnInstant is current only after a new authentication',
      attest('We set AuthnInstant to the present only when the person has just authenticated.', ['idp']),
      honoursForceAuthn,
      forIdp,
      at('2.4.3'),
    ),
    must(
      'FEDVIS-35',
      '3 to 5 minutes of clock skew are allowed',
      attest('We allow between 3 and 5 minutes of clock skew, either way.'),
      at('2.4.4, 3.4.2'),
    ),
  ]),
  topic('The operator', '4', [
    must(
      'FEDVIS-38',
      "The operator's own texts are in English and Swedish",
      ...byPortal('4.1.1', 'Each entity has a RegistrationPolicy for en, and one for sv.'),
    ),
    must(
      'FEDVIS-39',
      'Every entity names its registrar and the practice statement',
      ...byPortal('4.1.2', 'Publication adds RegistrationInfo with the authority, the instant and the policy.'),
    ),
    must(
      'FEDVIS-40',
      'Nothing is signed unless approved, or published unless signed',
      ...byPortal('4.2, 4.3', 'The signer refuses a revision that differs from the one that was approved.'),
    ),
    must('FEDVIS-41', 'Every signed root has validUntil', ...byPortal('4.2', 'A feed says until when it may be used.')),
    must(
      'FEDVIS-42',
      'The signing key is RSA-4096 with SHA-256, and its certificate is current',
      ...byPortal('4.2', 'With an expired certificate, the portal refuses to sign.'),
    ),
    must(
      'FEDVIS-43',
      'The signing key is protected and can be replaced',
      ...byPortal('4.2', 'Only the worker opens the key, from a file that only its owner can read.'),
    ),
  ]),
].flat();

export const fedvis = defineProfile({
  name: 'fedvis',
  title: 'Fedvis SAML Technical Profile 1.1.0',
  requirements: [...core, ...requirements],
  ...usualConventions(),
  languages,
  // FEDVIS-42
  selfSignedSigner: true,
});
