import { must, type Profile, recommended, type Requirement, should, topic } from '../profile';
import { strongAlgorithms } from '../rules/algorithm/strong';
import { claims } from '../rules/category/claimed';
import { notExpiring } from '../rules/certificate/expiry';
import { selfSigned } from '../rules/certificate/self-signed';
import { validOverOneYear } from '../rules/certificate/validity';
import { hasContact } from '../rules/contact/present';
import { roleAccounts } from '../rules/contact/role-account';
import { httpsEndpoints } from '../rules/endpoint/https';
import { entityIdHttps } from '../rules/entity-id/https';
import { entityIdIsUrl } from '../rules/entity-id/url';
import { noRegistrationInfo } from '../rules/extension/no-registration-info';
import { answered } from '../rules/form/answered';
import { attested } from '../rules/form/attested';
import { oneIdpPerOrganisation } from '../rules/idp/one-per-organisation';
import { oneIdpRole } from '../rules/idp/one-role';
import { minKeySize } from '../rules/key/min-size';
import { hasEnglish } from '../rules/language/english';
import { translatedNames } from '../rules/language/translations';
import { secureLogos } from '../rules/logo/secure';
import { squareLogo } from '../rules/logo/square';
import { lightLogos } from '../rules/logo/weight';
import { onFile } from '../rules/organisation/document';
import { legalName } from '../rules/organisation/legal-name';
import { hasOrganisation } from '../rules/organisation/present';
import { provesName } from '../rules/organisation/proof';
import { scopeIsDomain } from '../rules/scope/domain';
import { scopeEvidence } from '../rules/scope/evidence';
import { hasScope } from '../rules/scope/present';
import { requestsAttributes } from '../rules/sp/requested-attributes';
import { shortDescription } from '../rules/ui/description-length';
import { uiInfoHas } from '../rules/ui/present';
import { core } from './core';
import { agreement, paperwork, scopeLetter, sirtfi } from './safire-paperwork';

const idp: Pick<Requirement, 'roles'> = { roles: ['idp'] };
const sp: Pick<Requirement, 'roles'> = { roles: ['sp'] };

/** Each form field and attestation is a rule of its requirement. */
function withPaperwork(row: Requirement): Requirement {
  const fields = paperwork.fields.filter(({ requirement }) => requirement === row.id).map(answered);
  const ticks = paperwork.attestations
    .filter(({ requirement }) => requirement === row.id)
    .map(({ text }) => attested(row.id, text));
  return { ...row, rules: [...row.rules, ...fields, ...ticks] };
}

const rows = [
  topic('Identity and endpoints', 'Metadata', [
    must('SAFIRE-01', 'The entityID is a URL on a host that the organisation may use', entityIdIsUrl, 'review'),
    should('SAFIRE-02', 'The entityID uses https', entityIdHttps),
    recommended('SAFIRE-03', 'The entityID URL serves the metadata', 'live'),
    must(
      'SAFIRE-04',
      'Endpoints use https',
      httpsEndpoints([
        'SingleSignOnService',
        'SingleLogoutService',
        'ArtifactResolutionService',
        'AssertionConsumerService',
      ]),
    ),
    must('SAFIRE-05', 'Scopes are listed', hasScope, 'login', idp),
    must('SAFIRE-06', 'Each scope is one lower-case domain', scopeIsDomain),
    must('SAFIRE-07', 'The organisation may use each scope', scopeEvidence(scopeLetter), 'review'),
    should('SAFIRE-21', 'No RegistrationInfo', noRegistrationInfo, 'portal'),
    must('SAFIRE-43', 'One identity provider per organisation', oneIdpRole, oneIdpPerOrganisation, idp, {
      section: 'Administrative',
    }),
  ]),
  topic('Organisation and contacts', 'Metadata', [
    must('SAFIRE-08', 'Organization has a name, a display name and a URL', hasOrganisation),
    must('SAFIRE-09', 'OrganizationName is the legal name', legalName),
    must('SAFIRE-10', 'A technical contact', hasContact('technical')),
    should('SAFIRE-11', 'A support contact', hasContact('support')),
    should('SAFIRE-12', 'Addresses are role accounts', roleAccounts, 'review'),
    must('SAFIRE-13', 'A security contact', hasContact('security'), { levelForServices: 'SHOULD' }),
    recommended('SAFIRE-14', 'Sirtfi is attested', claims(sirtfi), 'review'),
  ]),
  topic('What people see', 'Metadata', [
    must(
      'SAFIRE-15',
      'A display name, a description and a logo, and for a service a privacy statement',
      uiInfoHas(['DisplayName', 'Description', 'Logo'], ['idp']),
      uiInfoHas(['DisplayName', 'Description', 'Logo', 'PrivacyStatementURL'], ['sp']),
    ),
    must('SAFIRE-16', 'The description has at most 140 characters', shortDescription(140)),
    must('SAFIRE-17', 'Logos are embedded or served over https', secureLogos),
    should('SAFIRE-18', 'A logo is declared as near square, at least 100×100', squareLogo(100), 'live'),
    recommended(
      'SAFIRE-19',
      'A logo of 300×300, and embedded logos under 40 KB',
      squareLogo(300),
      lightLogos(40),
      'live',
    ),
    recommended(
      'SAFIRE-20',
      'An identity provider has a privacy statement',
      uiInfoHas(['PrivacyStatementURL'], ['idp']),
    ),
    must('SAFIRE-30', 'Every localised text is also in English', hasEnglish, { section: 'Language and Localisation' }),
    recommended('SAFIRE-31', 'Official translations are included', translatedNames('zu, xh or af'), {
      section: 'Language and Localisation',
    }),
  ]),
  topic('Keys and certificates', 'Metadata', [
    should('SAFIRE-22', 'Certificates are self-signed', selfSigned),
    must(
      'SAFIRE-23',
      'Keys have at least 2048 (RSA) or 256 (EC) bits',
      minKeySize({ rsa: 2048, dsa: 2048, ec: 256, other: 1 }),
    ),
    recommended('SAFIRE-24', 'New RSA keys have at least 3072 bits', minKeySize({ rsa: 3072 })),
    must('SAFIRE-25', 'Certificates are valid for more than a year', validOverOneYear),
    should('SAFIRE-26', 'No certificate expires within 30 days', notExpiring(30)),
    must('SAFIRE-27', 'No web server uses a SAML key', 'attest', 'live'),
    must('SAFIRE-28', "Browsers trust the endpoints' certificates", 'live'),
    must('SAFIRE-29', 'No MD5 or SHA-1 in signatures', strongAlgorithms, 'login'),
  ]),
  topic('Attributes and operations', 'Attributes', [
    must('SAFIRE-32', 'The minimum attributes are released', 'attest', 'login', idp),
    must('SAFIRE-33', 'eduPersonPrincipalName is never reassigned', 'attest', idp),
    recommended('SAFIRE-34', 'Assertions are not encrypted', 'login', idp),
    must('SAFIRE-35', 'Clocks follow NTP', 'attest', 'login', { section: 'Technical' }),
    must('SAFIRE-36', 'Authentication logs are kept for 184 days', 'attest', { section: 'Technical' }),
    must('SAFIRE-37', 'Metadata is refreshed in time', 'attest', { section: 'Technical' }),
    must('SAFIRE-45', 'A service lists the attributes that it needs', requestsAttributes, {
      section: 'Requirements for service providers',
    }),
    must('SAFIRE-46', "A service's purpose, attributes and basis for processing are given", 'context', 'review', sp, {
      section: 'Requirements for service providers',
    }),
  ]),
  topic('Administration', 'Administrative', [
    must('SAFIRE-38', 'Proof of legal name is given', provesName(paperwork.proofs), 'review'),
    must('SAFIRE-39', 'The signed Participation Agreement is on file', onFile(agreement), 'review'),
    must('SAFIRE-40', 'Each entity has its own request', 'portal'),
    must('SAFIRE-41', 'schacHomeOrganization and its type are given', 'context', idp),
    must('SAFIRE-42', 'Inter-federation follows the opt-out or opt-in', 'portal'),
    must('SAFIRE-44', 'Nothing is published without approval', 'portal', { section: 'Metadata' }),
  ]),
];

/** With SAFIRE's requirements for services. */
export const safire: Profile = {
  name: 'safire',
  title: 'SAFIRE, version 20231130',
  source: 'Requirements for SAML2 Identity Providers v20231130',
  requirements: [...core, ...rows.flat().map(withPaperwork)],
  paperwork,
};
