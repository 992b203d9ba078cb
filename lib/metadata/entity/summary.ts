import type { CertificateSummary } from '../certificates/certificate';
import type { PublicKey } from '../certificates/public-key';

export type { CertificateSummary };

/** What an entity says about itself, as plain JSON: it crosses from the worker to the page, and into the database. */
export interface EntitySummary {
  entityID: string;
  roles: RoleKind[];
  displayNames: LocalisedText[];
  descriptions: LocalisedText[];
  informationUrls: LocalisedText[];
  privacyUrls: LocalisedText[];
  logos: LogoSummary[];
  organisation: { names: LocalisedText[]; displayNames: LocalisedText[]; urls: LocalisedText[] } | null;
  /** Each distinct scope once. */
  scopes: ScopeSummary[];
  endpoints: EndpointSummary[];
  contacts: ContactSummary[];
  /** Each distinct certificate or bare key once. */
  keys: KeySummary[];
  requestedAttributes: { name: string; friendlyName: string | null; required: boolean }[];
  /** The entity categories and assurance certifications that the metadata claims. */
  categories: EntityCategory[];
}

export type RoleKind = 'idp' | 'sp' | 'aa';

export interface LocalisedText {
  lang: string | null;
  value: string;
}

export interface LogoSummary {
  url: string;
  width: number;
  height: number;
}

export interface ScopeSummary {
  value: string;
  regexp: boolean;
}

export interface EndpointSummary {
  role: RoleKind;
  /** The element's local name, such as `SingleSignOnService`. */
  service: string;
  binding: string;
  location: string;
  responseLocation: string | null;
}

export interface ContactSummary {
  /** The `contactType`, or `security` for the REFEDS form. */
  type: string;
  name: string;
  emails: string[];
}

export interface KeySummary extends Omit<PublicKey, 'rsa'> {
  uses: ('signing' | 'encryption')[];
  certificate: CertificateSummary | null;
}

/** One value of an entity attribute that only a reviewer can grant. */
export interface EntityCategory {
  /** The attribute's name: entity category, entity category support or assurance certification. */
  attribute: string;
  uri: string;
}

/** The English version or, without one, the first. */
export function inEnglish(texts: LocalisedText[]): string | undefined {
  return (texts.find(({ lang }) => lang === 'en') ?? texts[0])?.value;
}

/** Identifies a certificate, or a bare key. */
export function keyId({ certificate, keyFingerprint }: KeySummary): string {
  return certificate?.fingerprint ?? keyFingerprint;
}

/** Names a key in a list of the entity's keys. */
export function keyLabel({ certificate, uses }: KeySummary): string {
  return `${certificate?.subject ?? 'A bare key'}, for ${uses.join(' and ')}`;
}

/** A fingerprint as OpenSSL prints it. */
export function colons(hex: string): string {
  return hex.toUpperCase().replace(/..(?!$)/g, '$&:');
}
