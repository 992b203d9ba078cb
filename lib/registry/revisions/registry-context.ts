import type { RegistryContext } from '@/lib/compliance/model/context';
import type { Transaction } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { MetadataError } from '@/lib/metadata/error';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { everywhereFrom, releasedRevisions } from './released-revisions';

/** The name of an upstream feed that has this entityID now. What we exported ourselves does not count. */
async function upstreamHolding(tx: Transaction, entityID: string): Promise<string | undefined> {
  const now = new Date();
  const holders = await tx.upstreamEntity.findMany({
    where: { entityID, upstream: { validUntil: { gt: now } }, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] },
    select: { authorities: true, upstream: { select: { name: true } } },
    orderBy: { upstreamId: 'asc' },
  });
  if (holders.length === 0) return undefined;
  const { registrationAuthority } = await getFederation(tx);
  return holders.find(({ authorities }) => !authorities.includes(registrationAuthority))?.upstream.name;
}

/** What the rules need to know about the rest of the registry, to check this metadata of this entity. */
export async function registryContext(
  tx: Transaction,
  entity: Entity,
  { entityID, keys }: EntitySummary,
): Promise<RegistryContext> {
  const { key, organisationId } = entity;
  const fingerprints = keys.map(({ keyFingerprint }) => keyFingerprint);
  const others = { key: { not: key }, claim: { not: null } };

  const holder = await tx.entity.findUnique({ where: { claim: sha256(entityID) }, select: { key: true } });
  // The first identity provider is not at fault for one that came later by exception.
  const otherIdps =
    entity.idpSlot || (entity.imported && entity.roles.includes('idp'))
      ? []
      : await tx.entity.findMany({
          where: { ...others, organisationId, roles: { has: 'idp' } },
          select: { entityID: true },
          orderBy: { key: 'asc' },
        });
  const blocked = await tx.blockedKey.findMany({ where: { fingerprint: { in: fingerprints } } });
  const sharers = await tx.entity.findMany({
    where: { ...others, organisationId: { not: organisationId }, keyFingerprints: { hasSome: fingerprints } },
    select: { keyFingerprints: true },
  });
  const past = await releasedRevisions(tx, key);
  const released = entity.releasedDigest ? past[0]?.summary : undefined;
  const sibling = await tx.revision.findFirst({
    where: { decision: { inServiceFor: { ...others, organisationId } } },
    select: { xml: true },
    orderBy: { createdAt: 'desc' },
  });
  const siblingNames = sibling && (await readSummary(sibling.xml));

  return {
    entityID,
    registered: past.length > 0,
    registeredAs: released?.entityID,
    signingKeys: released?.keys
      .filter(({ uses }) => uses.includes('signing'))
      .map((one) => ({
        keyFingerprint: one.keyFingerprint,
        everywhereFrom: everywhereFrom(past, one)?.toISOString() ?? null,
      })),
    pastCertificates: past
      .flatMap(({ summary }) => summary.keys)
      .flatMap(({ certificate, keyFingerprint }) =>
        certificate ? { fingerprint: certificate.fingerprint, serial: certificate.serial, keyFingerprint } : [],
      ),
    organisationNames: siblingNames instanceof MetadataError ? [] : (siblingNames?.organisation?.names ?? []),
    entityIdTaken: holder !== null && holder.key !== key,
    upstream: entity.releasedDigest ? undefined : await upstreamHolding(tx, entityID),
    otherIdps: otherIdps.map((idp) => idp.entityID),
    blockedKeys: blocked.map(({ fingerprint }) => fingerprint),
    foreignKeys: fingerprints.filter((fingerprint) =>
      sharers.some((sharer) => sharer.keyFingerprints.includes(fingerprint)),
    ),
  };
}
