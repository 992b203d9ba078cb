import { ask, attest, defineProfile, must, recommended, review, should, topicsOf } from './profile';
import { strongAlgorithms } from '../rules/algorithm/strong';
import { claims } from '../rules/category/claimed';
import { notExpiring } from '../rules/certificate/expiry';
import { selfSigned } from '../rules/certificate/self-signed';
import { validLongerThan } from '../rules/certificate/validity';
import { hasContact } from '../rules/contact/present';
import { roleAccounts } from '../rules/contact/role-account';
import { httpsEndpoints } from '../rules/endpoint/https';
import { entityIdHttps } from '../rules/entity-id/https';
import { entityIdIsUrl } from '../rules/entity-id/url';
import { noRegistrationInfo } from '../rules/extension/no-registration-info';
import { onFile } from '../rules/form/document';
import { oneIdpPerOrganisation } from '../rules/idp/one-per-organisation';
import { oneIdpRole } from '../rules/idp/one-role';
import { minKeySize } from '../rules/key/min-size';
import { hasLanguages } from '../rules/language/required';
import { bcp47Tags } from '../rules/language/tags';
import { translatedNames } from '../rules/language/translations';
import { linkedLogosHaveTrueSize } from '../rules/live/logo-size';
import { lightLinkedLogos } from '../rules/live/logo-weight';
import { serversHaveOtherKeys } from '../rules/live/own-keys';
import { servesMetadata } from '../rules/live/serves-metadata';
import { browsersTrustServers } from '../rules/live/trusted-server';
import { signsStrongly } from '../rules/login/algorithms';
import { clockWithin } from '../rules/login/clock';
import { releasesMinimum } from '../rules/login/minimum-attributes';
import { assertsOwnScopes } from '../rules/login/scopes';
import { unencryptedAssertions } from '../rules/login/unencrypted';
import { secureLogos } from '../rules/logo/secure';
import { squareLogo } from '../rules/logo/square';
import { embeddedLogosHaveTrueSize } from '../rules/logo/true-size';
import { lightLogos } from '../rules/logo/weight';
import { legalName } from '../rules/organisation/legal-name';
import { hasOrganisation } from '../rules/organisation/present';
import { provesName } from '../rules/organisation/proof';
import { scopeIsDomain } from '../rules/scope/domain';
import { scopeEvidence } from '../rules/scope/evidence';
import { hasScope } from '../rules/scope/present';
import { requestsAttributes } from '../rules/sp/requested-attributes';
import { shortDescription } from '../rules/ui/description-length';
import { uiInfoHas } from '../rules/ui/present';
import { type AttributeName, usualConventions } from '../model/conventions';
import { core, forIdp, forSp } from './core';
import * as form from './safire-form';

export const minimumAttributes: AttributeName[] = [
  'displayName',
  'eduPersonPrincipalName',
  'eduPersonScopedAffiliation',
  'givenName',
  'mail',
  'sn',
];

const topic = topicsOf('SAFIRE: Requirements for SAML2 Identity Providers v20231130');
const forServices = { source: 'SAFIRE: Requirements for SAML2 Service Providers', section: 'Metadata' };
const [language, technical] = [{ section: 'Language and Localisation' }, { section: 'Technical' }];
const services = [
  'SingleSignOnService',
  'SingleLogoutService',
  'ArtifactResolutionService',
  'AssertionConsumerService',
];

const requirements = [
  topic('Identity and endpoints', 'Metadata', [
    must(
      'SAFIRE-01',
      'The entityID is a URL on a host that the organisation may use',
      entityIdIsUrl,
      review('entityID', "The organisation may use the entityID's host, or is its tenant."),
    ),
    should('SAFIRE-02', 'The entityID uses https', entityIdHttps),
    recommended('SAFIRE-03', 'The entityID URL serves the metadata', servesMetadata),
    must('SAFIRE-04', 'Endpoints use https', httpsEndpoints({ services })),
    must('SAFIRE-05', 'Scopes are listed', hasScope, assertsOwnScopes, forIdp),
    must('SAFIRE-06', 'Each scope is one lower-case domain', scopeIsDomain),
    must(
      'SAFIRE-07',
      'The organisation may use each scope',
      scopeEvidence(form.scopeLetter),
      review('scopes', 'A registrant record or a letter backs each scope.', ['idp', 'aa']),
    ),
    should('SAFIRE-21', 'No RegistrationInfo', noRegistrationInfo, 'portal'),
    must('SAFIRE-43', 'One identity provider per organisation', oneIdpRole, oneIdpPerOrganisation, forIdp, {
      section: 'Administrative',
    }),
  ]),
  topic('Organisation and contacts', 'Metadata', [
    must('SAFIRE-08', 'Organization has a name, a display name and a URL', hasOrganisation),
    must('SAFIRE-09', 'OrganizationName is the legal name', legalName('en')),
    must('SAFIRE-10', 'A technical contact', hasContact({ types: ['technical'] })),
    should('SAFIRE-11', 'A support contact', hasContact({ types: ['support'] })),
    should(
      'SAFIRE-12',
      'Addresses are role accounts',
      roleAccounts,
      review('contacts', 'The contact addresses are suitable.'),
    ),
    must('SAFIRE-13', 'A security contact', hasContact({ types: ['security'] }), { levelForServices: 'SHOULD' }),
    recommended(
      'SAFIRE-14',
      'Sirtfi is declared',
      claims(form.sirtfi, form.sirtfiStatement),
      review('categories', 'Sirtfi, if it is granted, has its signed statement.'),
    ),
  ]),
  topic('What people see', 'Metadata', [
    must(
      'SAFIRE-15',
      'A display name, a description and a logo, and for a service a privacy statement',
      uiInfoHas({
        idp: ['DisplayName', 'Description', 'Logo'],
        sp: ['DisplayName', 'Description', 'Logo', 'PrivacyStatementURL'],
      }),
    ),
    must('SAFIRE-16', 'The description has at most 140 characters', shortDescription({ characters: 140 })),
    must('SAFIRE-17', 'Logos are embedded or served over https', secureLogos({ embedded: true })),
    should(
      'SAFIRE-18',
      'A logo is near square and at least 100×100, and sizes are true',
      squareLogo({ side: 100 }),
      embeddedLogosHaveTrueSize,
      linkedLogosHaveTrueSize,
    ),
    recommended(
      'SAFIRE-19',
      'A logo of 300×300, and logos under 40 KB',
      squareLogo({ side: 300 }),
      lightLogos({ kilobytes: 40 }),
      lightLinkedLogos({ kilobytes: 40 }),
    ),
    recommended(
      'SAFIRE-20',
      'An identity provider has a privacy statement',
      uiInfoHas({ idp: ['PrivacyStatementURL'], sp: [] }),
    ),
    must(
      'SAFIRE-30',
      'Every localised text is also in English',
      hasLanguages({ languages: ['en'], reach: 'texts' }),
      bcp47Tags,
      language,
    ),
    recommended('SAFIRE-31', 'Official translations are included', translatedNames(['zu', 'xh', 'af']), language),
  ]),
  topic('Keys and certificates', 'Metadata', [
    should('SAFIRE-22', 'Certificates are self-signed', selfSigned),
    must(
      'SAFIRE-23',
      'Keys have at least 2048 (RSA) or 256 (EC) bits',
      minKeySize({ rsa: 2048, dsa: 2048, ec: 256, other: 1 }),
    ),
    recommended('SAFIRE-24', 'New RSA keys have at least 3072 bits', minKeySize({ rsa: 3072 })),
    must('SAFIRE-25', 'Certificates are valid for more than a year', validLongerThan({ months: 12 })),
    should('SAFIRE-26', 'No certificate expires within 30 days', notExpiring({ days: 30 })),
    must(
      'SAFIRE-27',
      'No web server uses a SAML key',
      attest('No web server or other system uses our SAML keys.'),
      serversHaveOtherKeys,
    ),
    must('SAFIRE-28', "Browsers trust the endpoints' certificates", browsersTrustServers),
    must('SAFIRE-29', 'No MD5 or SHA-1 in signatures', strongAlgorithms, signsStrongly),
  ]),
  topic('Attributes and operations', 'Attributes', [
    must(
      'SAFIRE-32',
      'The minimum attributes are released',
      attest(`We release these for every user: ${minimumAttributes.join(', ')}.`, ['idp']),
      releasesMinimum({ onlyIfNew: [] }),
      forIdp,
    ),
    must(
      'SAFIRE-33',
      'eduPersonPrincipalName is never reassigned',
      attest('We never give an eduPersonPrincipalName to a second person.', ['idp']),
      forIdp,
    ),
    recommended('SAFIRE-34', 'Assertions are not encrypted', unencryptedAssertions, forIdp),
    must(
      'SAFIRE-35',
      'Clocks follow NTP',
      attest('Our servers take their time from NTP.'),
      clockWithin({ seconds: 60 }),
      technical,
    ),
    must(
      'SAFIRE-36',
      'Authentication logs are kept for 184 days',
      attest('We keep logs of successful authentications for at least 184 days.'),
      technical,
    ),
    must(
      'SAFIRE-37',
      'Metadata is refreshed in time',
      attest("We refresh the federation's metadata at least once per cacheDuration."),
      technical,
    ),
    must('SAFIRE-45', 'A service lists the attributes that it needs', requestsAttributes(), forServices),
    must(
      'SAFIRE-46',
      "A service's purpose, attributes and basis for processing are given",
      ask({ fields: form.serviceFields }),
      review('attributes', 'The purpose, the attributes and the basis for processing are agreed.', ['sp']),
      forSp,
      { ...forServices, section: 'Administrative' },
    ),
  ]),
  topic('Administration', 'Administrative', [
    must(
      'SAFIRE-38',
      'Proof of legal name is given',
      provesName(form.proofs),
      review('organisation', 'The legal name is proved.'),
    ),
    must(
      'SAFIRE-39',
      'The signed Participation Agreement is on file',
      onFile(form.agreement),
      review('organisation', 'The Participation Agreement is signed.'),
    ),
    must('SAFIRE-40', 'Each entity has its own request', ask({ categories: form.categories }), 'portal', {
      example: 'A university with an identity provider and a library service makes two requests.',
    }),
    must('SAFIRE-41', 'schacHomeOrganization and its type are given', ask({ fields: form.homeFields }), forIdp),
    must('SAFIRE-42', 'Inter-federation follows the opt-out or opt-in', 'portal', {
      example: 'An identity provider is exported unless it opts out, and a service only if it opts in.',
    }),
    must('SAFIRE-44', 'Nothing is published without approval', 'portal', {
      section: 'Metadata',
      example: 'A new endpoint reaches the feeds after a reviewer has approved it.',
    }),
  ]),
].flat();

export const safire = defineProfile({
  name: 'safire',
  title: 'SAFIRE, version 20231130',
  requirements: [...core, ...requirements],
  ...usualConventions(minimumAttributes),
});
