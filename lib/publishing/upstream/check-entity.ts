import { findErrors } from '@/lib/compliance/check-entity';
import { upstreamProfile } from '@/lib/compliance/profiles';
import { sha256 } from '@/lib/digest';
import { sourceDigest } from '@/lib/generated/source-digest';
import { tokenOf } from '@/lib/metadata/entity/parts';
import { toEntity } from '@/lib/metadata/entity/read-entity';
import { normalFormOf } from '@/lib/metadata/forms/normal-form';
import { canonicalForm, findOrPrepend, prependPublication } from '@/lib/metadata/forms/published-form';
import { respell } from '@/lib/metadata/forms/spelling/respell';
import { parseXml } from '@/lib/metadata/read/parse';
import { entityDocument, inExtensions, type UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { childrenAt, descendants, type XmlElement } from '@/lib/metadata/xml/tree';
import { findOnlyEntity } from '@/lib/metadata/read/read-metadata';
import { listErrors } from '@/lib/registry/revisions/assess';
import { lineage } from '@/lib/registry/sources/lifetime';
import { type Prepared, prepareEntity } from '../prepare/prepared-entity';
import { cacheKeyOf } from '../select/cache-key';

const [registrationInfo, publicationPath] = ['mdrpi:RegistrationInfo', 'mdrpi:PublicationPath'];

/** Everything that the check of an upstream entity depends on. */
export interface UpstreamXml {
  text: string;
  /** The extensions that the entity inherits from its groups, nearest first. */
  inherited: string[];
  /** The publisher of the upstream feed. */
  publisher: string;
  digest: string;
}

export interface CheckResult {
  /** The cache key of the published form, or null with a `fault`. Named as in the table UpstreamEntity. */
  input: string | null;
  fault: string | null;
  authorities: string[];
  keyFingerprints: string[];
}

export function upstreamXmlOf(unparsed: UnparsedEntity, publisher: string): UpstreamXml {
  const inherited = lineage(unparsed.shell.parent)
    .flatMap((group) => [
      ...inExtensions(group, registrationInfo),
      ...inExtensions(group, publicationPath),
      ...inExtensions(group, 'mdattr:EntityAttributes', 'saml:Attribute'),
    ])
    .map((shell) => entityDocument({ source: unparsed.source, shell }));
  const text = entityDocument(unparsed);
  return { text, inherited, publisher, digest: sha256([sourceDigest, publisher, text, ...inherited].join('\0')) };
}

function inherit(root: XmlElement, statement: XmlElement): void {
  const extensions = findOrPrepend(root, 'md:Extensions');
  if (statement.name === 'saml:Attribute')
    findOrPrepend(extensions, 'mdattr:EntityAttributes').children.push(statement);
  else if (childrenAt(extensions, statement.name).length === 0) extensions.children.unshift(statement);
}

/** Checks an entity in its published spelling, and builds its published form if it passes. */
export async function checkUpstreamEntity(
  upstreamId: string,
  { text, inherited, publisher }: UpstreamXml,
  now: Date,
): Promise<CheckResult & { prepared?: Prepared }> {
  const result: CheckResult = { input: null, fault: null, authorities: [], keyFingerprints: [] };
  try {
    const root = findOnlyEntity(text);
    for (const statement of inherited) inherit(root, parseXml(statement));
    result.authorities = descendants(root, registrationInfo).map((one) => tokenOf(one, 'registrationAuthority'));
    prependPublication(root, publisher);
    const xml = normalFormOf(root, [registrationInfo, publicationPath]);
    const spelled = findOnlyEntity(xml);
    respell(spelled);
    const entity = await toEntity(spelled, xml);
    result.keyFingerprints = entity.keys.map(({ keyFingerprint }) => keyFingerprint);
    const errors = findErrors(entity, upstreamProfile, now);
    if (errors.length > 0) return { ...result, fault: listErrors(errors.slice(0, 3)) };

    const published = canonicalForm(spelled);
    const cacheKey = cacheKeyOf({ kind: 'upstream', contentDigest: sha256(published), upstreamId });
    const prepared = await prepareEntity(cacheKey, published, null);
    return prepared.exclusion
      ? { ...result, fault: prepared.exclusion.reason }
      : { ...result, input: cacheKey, prepared };
  } catch (error) {
    // An error in one entity must not exclude the others.
    return { ...result, fault: `The entity cannot be read. ${error instanceof Error ? error.message : ''}` };
  }
}
