import { invalidField, Refusal } from '@/lib/errors';
import { entityDocument, type UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { skewMs } from '@/lib/text/dates';
import { valueOf } from '@/lib/metadata/xml/tree';
import { readMetadata } from '@/lib/metadata/read/read-metadata';
import { MetadataVerificationError, quote } from '@/lib/trust/verify/error';
import { readSignature } from '@/lib/trust/verify/read-signature';
import { readSource } from '@/lib/trust/verify/source';
import { verifyMetadata } from '@/lib/trust/verify/verify-metadata';
import { type Cache, fetchDocument, isTheirFault } from './fetch-document';
import { lineage, statedLifetime } from './lifetime';

export interface Source {
  url: string;
  /** The pinned certificates. */
  certificate?: string | null;
  /** Needed to pick from an aggregate. With `strict`, a lone entity must have it too. */
  entityID: string;
  strict: boolean;
}

interface Signed {
  signer: string | null;
  signatureFault: string | null;
}

export interface FetchedEntity extends Signed {
  text: string;
  /** The normal form. */
  xml: string;
  cache: Cache;
}

// The web tier reads it while a person waits.
const bounds = { maxBytes: 20 * 2 ** 20, timeoutMs: 20_000 };

/** Without a pin, the document's own certificate is tried, so that it can be offered for pinning. */
async function open(body: Buffer, pinned: Source['certificate'], now: Date): Promise<Signed & { content: Buffer }> {
  try {
    const certificates = pinned ? [pinned] : readSignature(readSource(body)).certificates.map(String);
    if (certificates.length === 0)
      throw new MetadataVerificationError('unknown-signer', 'The signature does not include its certificate.');
    // AD FS and Entra ID sign with no lifetime, and this only ever becomes a draft.
    const verified = await verifyMetadata(body, { certificates }, { now, acceptTimeless: true });
    return { content: verified.content(), signer: verified.signer.toString(), signatureFault: null };
  } catch (error) {
    if (!(error instanceof MetadataVerificationError)) throw error;
    if (pinned)
      throw new MetadataVerificationError(
        error.code,
        `The document is refused under the pinned certificate. ${error.message}`,
      );
    return { content: body, signer: null, signatureFault: error.code === 'unsigned' ? null : error.message };
  }
}

function pick(members: [UnparsedEntity, ...UnparsedEntity[]], { entityID, strict }: Source): UnparsedEntity {
  if (members.length === 1 && !strict) return members[0];
  if (!entityID)
    throw invalidField('entityID', `This address holds ${members.length} entities. Give the entityID of yours.`);
  const [match, second] = members.filter(({ shell }) => valueOf(shell, 'entityID') === entityID);
  if (match && !second) return match;
  throw new Refusal(
    'invalid',
    `This address holds ${match ? 'more than one' : 'no'} entity with the entityID ${quote(entityID)}.`,
  );
}

/** Null where the cached copy is current. */
export async function fetchEntity(source: Source, cache: Cache, now: Date): Promise<FetchedEntity | null> {
  const fetched = await fetchDocument(source.url, cache, now, bounds);
  if (!fetched) return null;
  const { content, ...signed } = await open(fetched.body, source.certificate, now);
  const member = pick(readMetadata(content), source);
  const { validUntil, cacheDurationMs } = statedLifetime(lineage(member.shell));
  if (validUntil && validUntil.getTime() + skewMs < now.getTime())
    throw new MetadataVerificationError(
      'expired',
      `The metadata expired at ${validUntil.toISOString()}, its validUntil.`,
    );
  const text = entityDocument(member);
  return {
    ...signed,
    text,
    xml: normalForm(text),
    cache: { ...fetched.cache, cacheDurationMs, validUntil: validUntil?.toISOString() },
  };
}

/** For a form: it fetches afresh, and a failure is a refusal beside its field. */
export async function fetchEntityNow(source: Source, now: Date): Promise<FetchedEntity> {
  try {
    const fetched = await fetchEntity(source, {}, now);
    if (!fetched) throw new Refusal('unavailable', 'The server sent no metadata.');
    return fetched;
  } catch (error) {
    if (!isTheirFault(error) || (error instanceof Refusal && error.fields.entityID)) throw error;
    throw invalidField('url', error.message);
  }
}
