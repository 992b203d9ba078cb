import type { Actor } from '@/lib/auth/actor';
import { authorise, may } from '@/lib/auth/permissions';
import { config } from '@/lib/config';
import { db } from '@/lib/db/client';
import type { Entity, Origin, Watch } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';
import type { LoadedRequest } from '@/lib/registry/requests/lock-request';
import { fingerprintsOf } from './certificates';

export interface OriginView extends Pick<Origin, 'url' | 'fetchedAt' | 'pinned' | 'signatureFault'> {
  /** The fingerprint of the signer's certificate. */
  fingerprint?: string;
  /** Whether the submitted revision differs from what was fetched. */
  edited: boolean;
}

export interface WatchView {
  watch: (Omit<Watch, 'seen' | 'cache'> & { fingerprints: string[] }) | null;
  mayFetch: boolean;
  probesOn: boolean;
}

export interface DraftSourceView extends WatchView {
  origin: OriginView | null;
}

export async function viewOrigin(
  actor: Actor,
  request: LoadedRequest,
  submittedXml?: string,
): Promise<OriginView | null> {
  authorise(actor, 'organisation.view', request.entity.organisationId);
  const origin = await db().origin.findUnique({ where: { requestId: request.id } });
  if (!origin) return null;
  const { url, fetchedAt, pinned, signatureFault, signer, digest } = origin;
  const edited = submittedXml !== undefined && sha256(submittedXml) !== digest;
  return { url, fetchedAt, pinned, signatureFault, edited, fingerprint: fingerprintsOf(signer)[0] };
}

export async function viewWatch(actor: Actor, { key, organisationId }: Entity): Promise<WatchView> {
  authorise(actor, 'organisation.view', organisationId);
  const watch = await db().watch.findUnique({ where: { entityKey: key }, omit: { seen: true, cache: true } });
  return {
    watch: watch && { ...watch, fingerprints: fingerprintsOf(watch.certificate) },
    mayFetch: may(actor, 'organisation.act', organisationId),
    probesOn: config().probes.on,
  };
}

export async function viewDraftSource(actor: Actor, request: LoadedRequest): Promise<DraftSourceView> {
  return { ...(await viewWatch(actor, request.entity)), origin: await viewOrigin(actor, request) };
}
