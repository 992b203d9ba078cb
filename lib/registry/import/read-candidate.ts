import { getDomain } from 'tldts';
import { findErrors } from '@/lib/compliance/check-entity';
import { hostOf } from '@/lib/compliance/model/dns-name';
import { feedProfile } from '@/lib/compliance/profiles';
import { buildSummary } from '@/lib/metadata/entity/build-summary';
import { claimedCategories } from '@/lib/metadata/entity/categories';
import type { Entity } from '@/lib/metadata/entity/entity';
import { tokenOf } from '@/lib/metadata/entity/parts';
import { readEntity, toEntity } from '@/lib/metadata/entity/read-entity';
import { type EntityCategory, type EntitySummary, inEnglish } from '@/lib/metadata/entity/summary';
import { MetadataError } from '@/lib/metadata/error';
import { normalFormOf } from '@/lib/metadata/forms/normal-form';
import { respell } from '@/lib/metadata/forms/spelling/respell';
import { buildTree } from '@/lib/metadata/read/parse';
import { entityDocument, inExtensions, parseEntity, type UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { isWebUrl } from '@/lib/metadata/uris';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import { nameKey } from '@/lib/registry/organisations/details';
import { listErrors } from '@/lib/registry/revisions/assess';

/** An entity that can be imported. */
export interface Candidate {
  source: string;
  xml: string;
  /** Read from the normal form. */
  entity: Entity;
  summary: EntitySummary;
  owner: { legalName: string; website: string };
  registeredAt: Date | null;
  categories: EntityCategory[];
}

/** What an entity's own Extensions hold, and then what those of the groups around it do. */
function inherited(element: XmlElement | undefined, name: string): XmlElement[] {
  return element ? [...inExtensions(element, name), ...inherited(element.parent, name)] : [];
}

function registrationInstant(root: XmlElement): Date | null {
  const [info] = inherited(root, 'mdrpi:RegistrationInfo');
  const written = info ? tokenOf(info, 'registrationInstant') : '';
  // SAML times are in UTC, also where the Z is missing.
  const instant = new Date(/(Z|[+-]\d\d:\d\d)$/.test(written) ? written : `${written}Z`);
  return Number.isNaN(instant.getTime()) ? null : instant;
}

/** The owner is named by the OrganizationName or, without one, by the entity's domain. */
function ownerOf({ organisation, entityID, endpoints }: EntitySummary): Candidate['owner'] {
  const host = [entityID, ...endpoints.map(({ location }) => location)].map(hostOf).find(Boolean) ?? '';
  const domain = getDomain(host, { allowPrivateDomains: true }) ?? host;
  const names = [inEnglish(organisation?.names ?? []) ?? '', domain, entityID, 'Unnamed'];
  const website = inEnglish(organisation?.urls ?? []) ?? '';
  return {
    legalName:
      names.map((name) => name.replace(/\s+/g, ' ').trim().slice(0, 200).toWellFormed().normalize()).find(nameKey) ??
      '',
    website: isWebUrl(website) ? website : domain && `https://${domain}`,
  };
}

/** A string is the reason why the entity cannot be imported. `blocked` holds the fingerprints of keys. */
export async function readCandidate(
  entry: UnparsedEntity,
  now: Date,
  blocked: Set<string>,
): Promise<Candidate | string> {
  try {
    const root = parseEntity(entry);
    const registeredAt = registrationInstant(root);
    const claims = [root, ...inherited(root.parent, 'mdattr:EntityAttributes')].flatMap(claimedCategories);
    const categories = [...new Map(claims.map((claim) => [`${claim.attribute} ${claim.uri}`, claim])).values()];
    const xml = normalFormOf(root, []);
    const entity = await readEntity(xml);

    // Only what would be published counts, in the spelling that it would have.
    const spelled = buildTree(xml);
    respell(spelled);
    const errors = findErrors(await toEntity(spelled, xml), feedProfile, now);
    if (errors.length > 0) return listErrors(errors.slice(0, 3));
    if (entity.keys.some(({ keyFingerprint }) => blocked.has(keyFingerprint)))
      return 'CORE-13: The entity has a key that the federation has blocked.';
    const summary = buildSummary(entity);
    return { source: entityDocument(entry), xml, entity, summary, owner: ownerOf(summary), registeredAt, categories };
  } catch (error) {
    return unreadable(error);
  }
}

/** The reason for skipping what cannot be read. Any other error is thrown again. */
export function unreadable(error: unknown): string {
  if (error instanceof MetadataError) return `CORE-01: ${error.message}`;
  throw error;
}
