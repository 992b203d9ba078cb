import { checkEntity } from '@/lib/compliance/check-entity';
import { edugain } from '@/lib/compliance/profiles/edugain';
import { sha256 } from '@/lib/digest';
import { inExtensions, type Member, memberDocument } from '@/lib/metadata/member';
import { normalFormOf } from '@/lib/metadata/normal-form';
import { parseXml } from '@/lib/metadata/parse';
import { tokenOf } from '@/lib/metadata/parts';
import { canonicalForm, findOrPrepend } from '@/lib/metadata/published-form';
import { findOnlyEntity, toEntity } from '@/lib/metadata/read-entity';
import { childrenAt, descendants, type XmlElement } from '@/lib/metadata/tree';
import { listErrors } from '@/lib/registry/requests/assess';
import { lineage } from '@/lib/registry/sources/lifetime';
import { type Prepared, prepareEntity } from '../prepared-entity';

/** Raise it with a change to the rules or the form, so that every entity of the next copy is judged again. */
const edition = 1;

const registrationInfo = 'mdrpi:RegistrationInfo';

/** All that a verdict depends on. */
export interface Written {
  text: string;
  /** What its groups say on its behalf, the nearest first. */
  inherited: string[];
  digest: string;
}

export interface Verdict {
  input: string | null;
  fault: string | null;
  authorities: string[];
  keyFingerprints: string[];
}

export function asWritten(member: Member): Written {
  const inherited = lineage(member.shell.parent)
    .flatMap((group) => [
      ...inExtensions(group, registrationInfo),
      ...inExtensions(group, 'mdattr:EntityAttributes', 'saml:Attribute'),
    ])
    .map((shell) => memberDocument({ source: member.source, shell }));
  const text = memberDocument(member);
  return { text, inherited, digest: sha256([edition, text, ...inherited].join('\0')) };
}

function inherit(root: XmlElement, statement: XmlElement): void {
  const extensions = findOrPrepend(root, 'md:Extensions');
  if (statement.name !== registrationInfo)
    findOrPrepend(extensions, 'mdattr:EntityAttributes').children.push(statement);
  else if (childrenAt(extensions, registrationInfo).length === 0) extensions.children.unshift(statement);
}

/** Checks an entity under CORE and `edugain`, and gives one that passes its published form. */
export async function judgeEntity(
  upstreamId: string,
  { text, inherited }: Written,
  now: Date,
): Promise<Verdict & { prepared?: Prepared }> {
  const verdict: Verdict = { input: null, fault: null, authorities: [], keyFingerprints: [] };
  try {
    const root = findOnlyEntity(text);
    for (const statement of inherited) inherit(root, parseXml(statement));
    verdict.authorities = descendants(root, registrationInfo).map((one) => tokenOf(one, 'registrationAuthority'));
    const xml = normalFormOf(root, [registrationInfo, 'mdrpi:PublicationPath']);
    const entity = await toEntity(parseXml(xml), xml);
    verdict.keyFingerprints = entity.keys.map(({ keyFingerprint }) => keyFingerprint);
    const { findings } = checkEntity(entity, { profile: edugain, now, unnamed: true, findingsOnly: true }, () => ({
      line: 0,
      column: 0,
    }));
    const errors = findings.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) return { ...verdict, fault: listErrors(errors.slice(0, 3)) };

    const published = canonicalForm(entity.root);
    const prepared = await prepareEntity(`${sha256(published)} upstream ${upstreamId}`, published, false);
    return { ...verdict, input: prepared.input, prepared };
  } catch (error) {
    // Whatever one entity trips over must not cost the feed the others.
    return { ...verdict, fault: `It cannot be read. ${error instanceof Error ? error.message : ''}` };
  }
}
