import { findErrors } from '@/lib/compliance/check-entity';
import { upstreamProfile } from '@/lib/compliance/profiles';
import { sha256 } from '@/lib/digest';
import { sourceDigest } from '@/lib/generated/source-digest';
import { inExtensions, type Member, memberDocument } from '@/lib/metadata/read/unparsed-entity';
import { normalFormOf } from '@/lib/metadata/forms/normal-form';
import { parseXml } from '@/lib/metadata/read/parse';
import { tokenOf } from '@/lib/metadata/entity/parts';
import { canonicalForm, findOrPrepend, prependPublication } from '@/lib/metadata/forms/published-form';
import { findOnlyEntity, toEntity } from '@/lib/metadata/entity/read-entity';
import { respell } from '@/lib/metadata/forms/spelling/respell';
import { childrenAt, descendants, type XmlElement } from '@/lib/metadata/xml/tree';
import { listErrors } from '@/lib/registry/revisions/assess';
import { lineage } from '@/lib/registry/sources/lifetime';
import { cacheKeyOf } from '../select/cache-key';
import { type Prepared, prepareEntity } from '../prepare/prepared-entity';

const [registrationInfo, publicationPath] = ['mdrpi:RegistrationInfo', 'mdrpi:PublicationPath'];

/** All that a verdict depends on. */
export interface Written {
  text: string;
  /** What its groups say on its behalf, the nearest first. */
  inherited: string[];
  /** Who published the feed that it came in. */
  publisher: string;
  digest: string;
}

export interface Verdict {
  input: string | null;
  fault: string | null;
  authorities: string[];
  keyFingerprints: string[];
}

export function asWritten(member: Member, publisher: string): Written {
  const inherited = lineage(member.shell.parent)
    .flatMap((group) => [
      ...inExtensions(group, registrationInfo),
      ...inExtensions(group, publicationPath),
      ...inExtensions(group, 'mdattr:EntityAttributes', 'saml:Attribute'),
    ])
    .map((shell) => memberDocument({ source: member.source, shell }));
  const text = memberDocument(member);
  return { text, inherited, publisher, digest: sha256([sourceDigest, publisher, text, ...inherited].join('\0')) };
}

function inherit(root: XmlElement, statement: XmlElement): void {
  const extensions = findOrPrepend(root, 'md:Extensions');
  if (statement.name === 'saml:Attribute')
    findOrPrepend(extensions, 'mdattr:EntityAttributes').children.push(statement);
  else if (childrenAt(extensions, statement.name).length === 0) extensions.children.unshift(statement);
}

/** Checks an entity in its published spelling, and gives one that passes its published form. */
export async function judgeEntity(
  upstreamId: string,
  { text, inherited, publisher }: Written,
  now: Date,
): Promise<Verdict & { prepared?: Prepared }> {
  const verdict: Verdict = { input: null, fault: null, authorities: [], keyFingerprints: [] };
  try {
    const root = findOnlyEntity(text);
    for (const statement of inherited) inherit(root, parseXml(statement));
    verdict.authorities = descendants(root, registrationInfo).map((one) => tokenOf(one, 'registrationAuthority'));
    prependPublication(root, publisher);
    const xml = normalFormOf(root, [registrationInfo, publicationPath]);
    const spelled = parseXml(xml);
    respell(spelled);
    const entity = await toEntity(spelled, xml);
    verdict.keyFingerprints = entity.keys.map(({ keyFingerprint }) => keyFingerprint);
    const errors = findErrors(entity, upstreamProfile, now);
    if (errors.length > 0) return { ...verdict, fault: listErrors(errors.slice(0, 3)) };

    const published = canonicalForm(spelled);
    const cacheKey = cacheKeyOf({ kind: 'upstream', contentDigest: sha256(published), upstreamId });
    const prepared = await prepareEntity(cacheKey, published, null);
    return prepared.exclusion
      ? { ...verdict, fault: prepared.exclusion.reason }
      : { ...verdict, input: cacheKey, prepared };
  } catch (error) {
    // Whatever one entity trips over must not cost the feed the others.
    return { ...verdict, fault: `It cannot be read. ${error instanceof Error ? error.message : ''}` };
  }
}
