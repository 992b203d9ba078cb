import type { LocalisedText } from '@/lib/metadata/entity/summary';
import type { LiveContext } from './live-context';
import type { LoginContext } from './login-context';

/** What a profile's rules and fixes share. */
export interface Conventions {
  /** The languages that every text needs, including the operator's own texts. English comes first. */
  languages: string[];
  /** The federation's attribute list. `minimum` marks those that every identity provider releases. */
  attributes: { name: string; friendlyName: string; minimum?: boolean }[];
  /** Whether that list is only a default, until the operator sets one. */
  attributesAreProvisional: boolean;
  /** Whether the federation's own signing certificate must be self-signed. */
  selfSignedSigner?: boolean;
}

/** What rules may know beyond the XML, as plain JSON. A rule that needs a missing part shows as not checked. */
export interface CheckContext {
  form?: FormContext;
  organisation?: OrganisationContext;
  registry?: RegistryContext;
  live?: LiveContext;
  login?: LoginContext;
}

export interface FormContext {
  /** By the id of the profile's form field. A ticked box is `yes`. */
  answers: Record<string, string>;
  /** Why the organisation may use each scope, by the scope's value. Only the portal can say `control`. */
  scopeEvidence: Record<string, 'registrant' | 'letter' | 'control'>;
  /** The entity categories and certifications asked for, as URIs. */
  categories: string[];
  /** The requirement IDs of the ticked attestations. */
  attested: string[];
  /** The request's own documents. `subject` is the scope for a permission letter, and otherwise empty. */
  documents: { kind: string; subject: string }[];
}

export interface OrganisationContext {
  legalName: string;
  website: string;
  /** The domains whose control it has proved. */
  domains?: string[];
  /** The id of the chosen proof of legal name. */
  proofKind: string | null;
  /** The kinds of the documents on file. */
  documents: string[];
}

export interface RegistryContext {
  /** The entityID that these facts were looked up for. They say nothing about any other. */
  entityID: string;
  entityIdTaken: boolean;
  /** The name of an upstream feed in which another federation has this entityID. */
  upstream?: string;
  /** The entityIDs of the organisation's other identity providers. */
  otherIdps: string[];
  /** Key fingerprints on the federation's block list. */
  blockedKeys: string[];
  /** Fingerprints of this entity's keys that another organisation uses. */
  foreignKeys: string[];
  /** Whether the entity has been released before. */
  registered: boolean;
  /** The entityID and the signing keys of its released revision. `everywhereFrom` is null before publication. */
  registeredAs?: string;
  signingKeys?: { keyFingerprint: string; everywhereFrom: string | null }[];
  /** Every certificate that it has been released with. */
  pastCertificates: { fingerprint: string; serial: string; keyFingerprint: string }[];
  /** The OrganizationName of another of the organisation's registered entities. */
  organisationNames: LocalisedText[];
}
