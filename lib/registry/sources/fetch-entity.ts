import type { Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { invalidField, Refusal } from '@/lib/errors';
import { keepCuratedParts, lackingCuratedParts } from '@/lib/metadata/edit/keep-curated';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { readMetadata } from '@/lib/metadata/read/read-metadata';
import { entityDocument, type UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { valueOf } from '@/lib/metadata/xml/tree';
import { skewMs } from '@/lib/text/dates';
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

// The web tier reads the document while a person waits.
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

function pick(entries: [UnparsedEntity, ...UnparsedEntity[]], { entityID, strict }: Source): UnparsedEntity {
  if (entries.length === 1 && !strict) return entries[0];
  if (!entityID)
    throw invalidField('entityID', `This address holds ${entries.length} entities. Give the entityID of yours.`);
  const [match, second] = entries.filter(({ shell }) => valueOf(shell, 'entityID') === entityID);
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
  const entry = pick(readMetadata(content), source);
  const { validUntil, cacheDurationMs } = statedLifetime(lineage(entry.shell));
  if (validUntil && validUntil.getTime() + skewMs < now.getTime())
    throw new MetadataVerificationError(
      'expired',
      `The metadata expired at ${validUntil.toISOString()}, its validUntil.`,
    );
  const text = entityDocument(entry);
  return {
    ...signed,
    text,
    xml: normalForm(text),
    cache: { ...fetched.cache, cacheDurationMs, validUntil: validUntil?.toISOString() },
  };
}

/** For a form. It ignores the cache, and reports a failure beside the URL field. */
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

/** The fetched text, plus the parts of the published text that people wrote and SAML software does not export. */
export function withCurated(published: string, fresh: string): string {
  const lacking = lackingCuratedParts(published, fresh).map(({ id }) => id);
  return keepCuratedParts(published, fresh, lacking);
}

export async function recordOrigin(
  tx: Transaction,
  requestId: string,
  { url, certificate }: Pick<Source, 'url' | 'certificate'>,
  { signer, signatureFault, xml }: FetchedEntity,
  fetchedAt: Date,
): Promise<void> {
  const origin = { url, fetchedAt, signer, signatureFault, pinned: Boolean(certificate), digest: sha256(xml) };
  await tx.origin.upsert({ where: { requestId }, create: { requestId, ...origin }, update: origin });
}
