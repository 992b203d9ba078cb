import { getDomain } from 'tldts';
import { checkEntity, type CheckOptions } from '@/lib/compliance/check-entity';
import { defineProfile, type Profile } from '@/lib/compliance/profile';
import { hostOf } from '@/lib/compliance/rules/url/dns-name';
import { claimedCategories } from '@/lib/metadata/categories';
import type { Entity } from '@/lib/metadata/entity';
import { inExtensions, type Member, memberDocument, parseMember } from '@/lib/metadata/member';
import { normalFormOf } from '@/lib/metadata/normal-form';
import { tokenOf } from '@/lib/metadata/parts';
import { findOnlyEntity, toEntity } from '@/lib/metadata/read-entity';
import { certificateReader } from '@/lib/metadata/read-keys';
import { schemaFaults } from '@/lib/metadata/schema/validate';
import { summarise } from '@/lib/metadata/summarise';
import { type EntityCategory, type EntitySummary, inEnglish } from '@/lib/metadata/summary';
import type { XmlElement } from '@/lib/metadata/tree';
import { isWebUrl } from '@/lib/metadata/web-url';
import { nameKey } from '@/lib/registry/organisations/details';
import { listErrors } from '@/lib/registry/requests/assess';
import { unreadable } from './report';

/** An entity that can be taken over. */
export interface Candidate {
  source: string;
  xml: string;
  /** Of the normal form. */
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

/** By its OrganizationName or, without one, by its domain. */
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

/** Only the requirements that allow no exception. */
export function essentials(profile: Profile): Profile {
  return defineProfile({ ...profile, requirements: profile.requirements.filter(({ noException }) => noException) });
}

function objection(entity: Entity, options: CheckOptions): string {
  const { findings } = checkEntity(entity, options, () => ({ line: 0, column: 0 }));
  return listErrors(findings.filter(({ severity }) => severity === 'error').slice(0, 3));
}

/** A string is the reason why the entity cannot be taken over. `blocked` holds the fingerprints of keys. */
export async function readCandidate(
  member: Member,
  options: CheckOptions,
  blocked: Set<string>,
): Promise<Candidate | string> {
  try {
    const [root, certificates] = [parseMember(member), certificateReader()];
    const written = await toEntity(root, member.source, certificates);
    const fault = objection(written, options);
    if (fault) return fault;
    if (written.keys.some(({ keyFingerprint }) => blocked.has(keyFingerprint)))
      return 'CORE-13: It has a key that the federation has blocked.';

    const registeredAt = registrationInstant(root);
    const claims = [root, ...inherited(root.parent, 'mdattr:EntityAttributes')].flatMap(claimedCategories);
    const categories = [...new Map(claims.map((claim) => [`${claim.attribute} ${claim.uri}`, claim])).values()];
    const xml = normalFormOf(root, []);
    const entity = await toEntity(findOnlyEntity(xml), xml, certificates);
    // What the normal form leaves out may have been all that an element held.
    const [hole] = schemaFaults(entity.root);
    if (hole) return `CORE-02: Without the statements of its former federation, it is not valid. ${hole.message}`;
    const summary = summarise(entity);
    return { source: memberDocument(member), xml, entity, summary, owner: ownerOf(summary), registeredAt, categories };
  } catch (error) {
    return unreadable(error);
  }
}
