import { categoryAttributes } from '@/lib/metadata/categories';
import type { Category, DocumentKind, Paperwork } from '../paperwork';

const proofDocuments = {
  cipc: 'CIPC registration certificate',
  'trust-deed': 'Trust deed',
  sars: 'SARS tax clearance certificate',
  npo: 'NPO registration',
  'other-proof': 'Another proof agreed with the federation',
};
const homeTypes = {
  'za:university': 'South African public university',
  'za:research-council': 'Research council',
  'za:tvet': 'TVET college',
  'za:private-hei': 'Private higher education institution',
  'za:private-college': 'Private college',
  'int:university': 'Other university',
  'int:NREN': 'Research and education network',
  'int:other': 'Other',
};
const research = { uri: 'http://refeds.org/category/research-and-scholarship', label: 'Research & Scholarship' };

export const agreement: DocumentKind = {
  id: 'participation-agreement',
  label: 'Signed Participation Agreement',
  help: 'All pages, with the signatures.',
  owner: 'organisation',
};
export const scopeLetter = 'scope-letter';
export const sirtfi: Category = {
  attribute: categoryAttributes.assurance,
  uri: 'https://refeds.org/sirtfi',
  label: 'Sirtfi',
  help: 'You respond to security incidents as the REFEDS framework describes.',
  document: 'sirtfi-statement',
};

export const paperwork: Paperwork = {
  proofs: [
    ...Object.entries(proofDocuments).map(([id, label]) => ({ id, label, document: id })),
    { id: 'ren-signatory', label: 'We have signed the REN Service Agreement', document: null },
  ],
  documents: [
    ...Object.entries(proofDocuments).map(([id, label]): DocumentKind => ({
      id,
      label,
      help: 'It must show your legal name.',
      owner: 'organisation',
    })),
    agreement,
    {
      id: scopeLetter,
      label: 'Permission letter',
      help: "From the domain's owner, naming this entity.",
      owner: 'request',
    },
    {
      id: 'sirtfi-statement',
      label: 'Signed Sirtfi statement',
      help: 'It says that you meet the framework.',
      owner: 'request',
    },
  ],
  scopeLetter,
  fields: [
    {
      id: 'schacHomeOrganization',
      requirement: 'SAFIRE-41',
      roles: ['idp'],
      type: 'scope',
      label: 'Main domain (schacHomeOrganization)',
      help: 'The scope by which services know your organisation.',
    },
    {
      id: 'schacHomeOrganizationType',
      requirement: 'SAFIRE-41',
      roles: ['idp'],
      type: 'choice',
      label: 'Kind of organisation (schacHomeOrganizationType)',
      help: 'Some services grant access by it.',
      choices: Object.entries(homeTypes).map(([type, label]) => ({
        value: `urn:schac:homeOrganizationType:${type}`,
        label,
      })),
    },
    {
      id: 'purpose',
      requirement: 'SAFIRE-46',
      roles: ['sp'],
      type: 'long-text',
      prefill: 'description',
      label: 'Purpose of the service',
      help: 'What it does, and for whom.',
    },
    {
      id: 'attributeMotivation',
      requirement: 'SAFIRE-46',
      roles: ['sp'],
      type: 'long-text',
      label: 'Why it needs each attribute',
      help: 'Ask only for those that it cannot work without.',
    },
    {
      id: 'processingBasis',
      requirement: 'SAFIRE-46',
      roles: ['sp'],
      type: 'choice',
      label: 'Basis for processing',
      help: 'What people see before their attributes are sent.',
      choices: [
        { value: 'inform', label: 'They are informed' },
        { value: 'consent', label: 'They are asked for consent' },
      ],
    },
  ],
  categories: [
    {
      ...research,
      attribute: categoryAttributes.support,
      roles: ['idp'],
      help: 'You release the usual attributes to services of this category.',
    },
    {
      ...research,
      attribute: categoryAttributes.category,
      roles: ['sp'],
      help: 'The service supports research or scholarship.',
    },
    {
      attribute: categoryAttributes.category,
      uri: 'http://refeds.org/category/hide-from-discovery',
      label: 'Hide from Discovery',
      roles: ['idp'],
      help: 'Lists of organisations leave you out, for instance while you test.',
    },
    {
      attribute: categoryAttributes.category,
      uri: 'https://refeds.org/category/code-of-conduct/v2',
      label: 'Code of Conduct',
      roles: ['sp'],
      help: 'You follow the REFEDS Data Protection Code of Conduct.',
    },
    sirtfi,
  ],
  attestations: [
    { requirement: 'SAFIRE-27', text: 'No web server or other system uses our SAML keys.' },
    {
      requirement: 'SAFIRE-32',
      roles: ['idp'],
      text: 'We release displayName, eduPersonPrincipalName, eduPersonScopedAffiliation, givenName, mail and sn for every user.',
    },
    { requirement: 'SAFIRE-33', roles: ['idp'], text: 'We never give an eduPersonPrincipalName to a second person.' },
    { requirement: 'SAFIRE-35', text: 'Our servers take their time from NTP.' },
    { requirement: 'SAFIRE-36', text: 'We keep logs of successful authentications for at least 184 days.' },
    { requirement: 'SAFIRE-37', text: "We refresh the federation's metadata at least once per cacheDuration." },
  ],
  reviews: [
    {
      requirement: 'SAFIRE-01',
      evidence: 'entityID',
      text: "The organisation may use the entityID's host, or is its tenant.",
    },
    {
      requirement: 'SAFIRE-07',
      evidence: 'scopes',
      roles: ['idp', 'aa'],
      text: 'A registrant record or a letter backs each scope.',
    },
    { requirement: 'SAFIRE-12', evidence: 'contacts', text: 'The contact addresses are suitable.' },
    {
      requirement: 'CORE-14',
      evidence: 'categories',
      text: 'Each granted category is earned, and Sirtfi has its signed statement.',
    },
    { requirement: 'SAFIRE-38', evidence: 'organisation', text: 'The legal name is proved.' },
    { requirement: 'SAFIRE-39', evidence: 'organisation', text: 'The Participation Agreement is signed.' },
    {
      requirement: 'SAFIRE-46',
      evidence: 'attributes',
      roles: ['sp'],
      text: 'The purpose, the attributes and the basis for processing are agreed.',
    },
  ],
};
