import { auditAll } from '@/lib/audit/audit';
import type { Transaction } from '@/lib/db/client';
import type { Entity, Exclusion } from '@/lib/db/generated/client';
import { tell } from '@/lib/mail/tell';
import { entitySubject } from '@/lib/registry/entities/lock-entity';
import { tellOwners } from '@/lib/registry/entities/tell-owners';
import { kindsWhere } from '@/lib/registry/workflow/kinds';
import { counted } from '@/lib/text/plurals';
import { entityIdDigest } from '../feeds/definitions';
import type { Publication } from '../prepare/publication';

type ExcludedEntity = Exclusion & { entity: Entity };

const kinds = [
  {
    fromAllFeeds: true,
    state: 'left-out',
    ownerSubject: (name: string) => `${name} is left out of all feeds`,
    subject: (count: number) => `${counted(count, 'entity is', 'entities are')} left out of all feeds`,
    effect:
      'Some SAML software would refuse the whole feed because of this metadata. Sign-in with the entity stops until a change that fixes the metadata is released.',
  },
  {
    fromAllFeeds: false,
    state: 'not-exported',
    ownerSubject: (name: string) => `${name} is left out of the export to eduGAIN`,
    subject: (count: number) => `${counted(count, 'entity is', 'entities are')} left out of the export to eduGAIN`,
    effect:
      "The metadata does not meet a condition of the export, and no exception applies there. The entity stays in this federation's own feeds, and is exported once a change that fixes the metadata is released.",
  },
];
const listedInEmail = 50;

function exclusionsOf({ plan, entities, unsafe }: Publication): Exclusion[] {
  const byKey = new Map([...entities, ...unsafe].filter((one) => one.exclusion).map((one) => [one.cacheKey, one]));
  return plan.own.flatMap(({ key, digest, cacheKey }) => {
    const exclusion = byKey.get(cacheKey)?.exclusion;
    return exclusion ? { entityKey: key, revisionDigest: digest, ...exclusion } : [];
  });
}

async function notifyOfExclusions(tx: Transaction, excluded: ExcludedEntity[]): Promise<void> {
  for (const { fromAllFeeds, state, ownerSubject, subject, effect } of kinds) {
    const some = excluded.filter((one) => one.fromAllFeeds === fromAllFeeds);
    if (some.length === 0) continue;
    for (const { entity, reason } of some)
      await tellOwners(tx, entity, { subject: ownerSubject, body: `${effect}\n\n${reason}` });
    const list = some.slice(0, listedInEmail).map(({ entity, reason }) => `${entity.entityID}\n${reason}`);
    await tell(
      tx,
      null,
      { roles: { hasSome: ['curator', 'admin'] } },
      {
        subject: subject(some.length),
        body: [`${subject(some.length)}.`, effect, ...list, 'The page below lists every such entity.'].join('\n\n'),
        path: `/staff/entities?state=${state}`,
      },
    );
  }
  await auditAll(
    tx,
    null,
    excluded.map(({ entity, fromAllFeeds, reason, revisionDigest: revision }) => [
      fromAllFeeds ? 'entity.left-out' : 'entity.not-exported',
      { ...entitySubject(entity), after: { reason, revision } },
    ]),
  );
}

/**
 * Records which released entities this publication leaves out, and tells staff and the owners of each new one. An
 * imported entity that was never exported has lost nothing, and an import sends no email.
 */
export async function recordExclusions(
  tx: Transaction,
  publication: Publication,
  wasExported: (id: string) => boolean,
): Promise<void> {
  const before = new Map((await tx.exclusion.findMany()).map((one) => [one.entityKey, one]));
  const now = exclusionsOf(publication);
  const isSame = ({ entityKey, revisionDigest, fromAllFeeds, reason }: Exclusion): boolean => {
    const old = before.get(entityKey);
    return old?.revisionDigest === revisionDigest && old.fromAllFeeds === fromAllFeeds && old.reason === reason;
  };
  const changed = now.filter((one) => !isSame(one));
  const same = now.filter(isSame).map(({ entityKey }) => entityKey);
  if (changed.length === 0 && same.length === before.size) return;
  await tx.$executeRaw`DELETE FROM "Exclusion" WHERE "entityKey" <> ALL(${same}::uuid[])`;
  await tx.exclusion.createMany({ data: changed });

  const added = changed.filter(({ entityKey, fromAllFeeds }) => before.get(entityKey)?.fromAllFeeds !== fromAllFeeds);
  const unreviewed = kindsWhere(({ reviewed }) => !reviewed);
  const rows = await tx.$queryRaw<(Entity & { isImport: boolean })[]>`
    SELECT "Entity".*, EXISTS (SELECT FROM "Request" WHERE "revisionDigest" = "releasedDigest" AND kind::text = ANY(${unreviewed})) AS "isImport"
    FROM "Entity" WHERE key = ANY(${added.map(({ entityKey }) => entityKey)}::uuid[])`;
  const byKey = new Map(rows.map((row) => [row.key, row]));
  await notifyOfExclusions(
    tx,
    added.flatMap((exclusion) => {
      const entity = byKey.get(exclusion.entityKey);
      const isLoss =
        entity && (exclusion.fromAllFeeds || !entity.isImport || wasExported(entityIdDigest(entity.entityID)));
      return isLoss ? { ...exclusion, entity } : [];
    }),
  );
}
