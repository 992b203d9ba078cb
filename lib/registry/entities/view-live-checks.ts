import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { limit } from '@/lib/auth/rate-limit';
import type { Evidence } from '@/lib/compliance/model/report';
import { linkedLogosHaveTrueSize } from '@/lib/compliance/rules/live/logo-size';
import { noOldProtocols } from '@/lib/compliance/rules/live/no-old-protocols';
import { serversHaveOtherKeys } from '@/lib/compliance/rules/live/own-keys';
import { errorPageAnswers, linkedPagesAnswer } from '@/lib/compliance/rules/live/pages-answer';
import { servesMetadata } from '@/lib/compliance/rules/live/serves-metadata';
import { browsersTrustServers } from '@/lib/compliance/rules/live/trusted-server';
import { config } from '@/lib/config';
import { db, transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { readLiveContext } from '@/lib/registry/evidence/evidence-context';
import { metadataOf, queueLiveChecks, readEntity } from '@/lib/registry/live-checks/queue-live-checks';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { loadEntity } from './lock-entity';

export const liveChecksInput = z.object({
  entityKey: id,
  /** The open request's metadata, or the published metadata. */
  of: z.enum(['request', 'service']),
  start: z.boolean().default(false),
});

export interface LiveChecks {
  on: boolean;
  waiting: number;
  results: Evidence[];
}

/** Everything that the live checks show, whether or not the federation's profile asks for it. */
const rules = [
  browsersTrustServers,
  serversHaveOtherKeys,
  noOldProtocols,
  servesMetadata,
  linkedLogosHaveTrueSize,
  errorPageAnswers,
  linkedPagesAnswer,
];

export async function liveChecks(actor: Actor, input: z.infer<typeof liveChecksInput>): Promise<LiveChecks> {
  const { key: entityKey } = await loadEntity(db(), actor, 'organisation.view', input.entityKey);
  const { on } = config().probes;
  const entity = await readEntity((await metadataOf(db(), entityKey))[input.of]);
  if (input.start) {
    if (!on) throw new Refusal('unavailable', 'This portal is set to contact no other host.');
    if (!entity) throw new Refusal('invalid', 'There is no readable metadata to check yet.');
    await limit('probes', actor.id);
    await transaction((tx) => queueLiveChecks(tx, entityKey));
  }
  // Counted before the results are read, so that no result arrives unnoticed in between.
  const waiting = await db().probe.count({ where: { entityKey, queuedAt: { gt: new Date(Date.now() - 900_000) } } });
  const setting = entity && {
    ...(await getProfile()),
    entity,
    now: new Date(),
    live: await readLiveContext(db(), entityKey),
  };
  const seen = setting ? rules.flatMap((rule) => rule.observe?.(setting) ?? []) : [];
  const results = seen.flatMap(({ subject, outcome, words, at }) => (at ? { subject, outcome, words, at } : []));
  const distinct = [...new Map(results.map((result) => [result.words, result])).values()];
  return {
    on,
    waiting,
    results: distinct.sort((a, b) => Number(a.outcome === 'passed') - Number(b.outcome === 'passed')),
  };
}
