import { categoryAttributes } from '@/lib/metadata/entity/categories';
import { hideFromDiscovery } from '@/lib/metadata/uris';
import type { Category, DocumentKind, FormField, Proof } from '../model/paperwork';

const proofDocuments = {
  cipc: 'CIPC registration certificate',
  'trust-deed': 'Trust deed',
  sars: 'SARS tax clearance certificate',
  npo: 'NPO registration',
  'other-proof': 'Another proof agreed with the federation',
};

export const proofs: Proof[] = [
  ...Object.entries(proofDocuments).map(([id, label]) => ({ id, label, document: id })),
  { id: 'ren-signatory', label: 'We have signed the REN Service Agreement', document: null },
];

export const agreement: DocumentKind = {
  id: 'participation-agreement',
  label: 'Signed Participation Agreement',
  help: 'All pages, with the signatures.',
  owner: 'organisation',
};

export const scopeLetter: DocumentKind = {
  id: 'scope-letter',
  label: 'Permission letter',
  help: "From the domain's owner, naming this entity.",
  owner: 'request',
};

export const sirtfiStatement: DocumentKind = {
  id: 'sirtfi-statement',
  label: 'Signed Sirtfi statement',
  help: 'It says that you meet the framework.',
  owner: 'request',
};

export const sirtfi: Category = {
  attribute: categoryAttributes.assurance,
  uri: 'https://refeds.org/sirtfi',
  label: 'Sirtfi',
  help: 'You respond to security incidents as the REFEDS framework describes.',
  document: sirtfiStatement.id,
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

export const homeFields: FormField[] = [
  {
    id: 'schacHomeOrganization',
    roles: ['idp'],
    type: 'scope',
    label: 'Main domain (schacHomeOrganization)',
    help: 'The scope by which services know your organisation.',
  },
  {
    id: 'schacHomeOrganizationType',
    roles: ['idp'],
    type: 'choice',
    label: 'Kind of organisation (schacHomeOrganizationType)',
    help: 'Some services grant access by it.',
    choices: Object.entries(homeTypes).map(([type, label]) => ({
      value: `urn:schac:homeOrganizationType:${type}`,
      label,
    })),
  },
];

export const serviceFields: FormField[] = [
  {
    id: 'purpose',
    roles: ['sp'],
    type: 'long-text',
    prefill: 'description',
    label: 'Purpose of the service',
    help: 'What it does, and for whom.',
  },
  {
    id: 'attributeMotivation',
    roles: ['sp'],
    type: 'long-text',
    label: 'Why it needs each attribute',
    help: 'Ask only for those that it cannot work without.',
  },
  {
    id: 'processingBasis',
    roles: ['sp'],
    type: 'choice',
    label: 'Basis for processing',
    help: 'What people see before their attributes are sent.',
    choices: [
      { value: 'inform', label: 'They are informed' },
      { value: 'consent', label: 'They are asked for consent' },
    ],
  },
];

const research = { uri: 'http://refeds.org/category/research-and-scholarship', label: 'Research & Scholarship' };

export const categories: Category[] = [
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
    uri: hideFromDiscovery,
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
];
