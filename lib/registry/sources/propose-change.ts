import { applySafeFixes } from '@/lib/compliance/apply-fixes';
import type { Transaction } from '@/lib/db/client';
import type { Watch } from '@/lib/db/generated/client';
import { type Change, describeChanges } from '@/lib/metadata/diff/changes';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { openChange } from '@/lib/registry/entities/changes/start-change';
import type { RegisteredEntity } from '@/lib/registry/entities/lock-entity';
import { tellOwners } from '@/lib/registry/entities/tell-owners';
import { readRevision } from '@/lib/registry/revisions/revision';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { type FetchedEntity, recordOrigin, withCurated } from './fetch-entity';

export interface Outcome {
  result: string;
  /** The change has not been dealt with, so the next fetch must find it again. */
  waits?: boolean;
}

export const noChange: Outcome = { result: 'Nothing has changed.' };

async function changesBetween(before: string, after: string): Promise<Change[]> {
  if (before === after) return [];
  return describeChanges(await readEntity(before), await readEntity(after));
}

/** Opens a draft if what was fetched differs both from the last fetch and from the published metadata. It never submits. */
export async function proposeChange(
  tx: Transaction,
  entity: RegisteredEntity,
  watch: Watch,
  fetched: FetchedEntity,
  now: Date,
): Promise<Outcome> {
  if ((await changesBetween(watch.seen, fetched.xml)).length === 0) return noChange;
  const { xml: published } = await readRevision(tx, entity.releasedDigest);
  const curated = withCurated(published, fetched.text);
  const { text } = await applySafeFixes(curated, { profile: await getProfile(tx), now });
  const changes = await changesBetween(published, normalForm(text));
  if (changes.length === 0 || (await changesBetween(published, normalForm(curated))).length === 0)
    return { result: 'The metadata has changed, and now matches the published metadata.' };

  const subject = (name: string): string => `${name} has changed at its watched URL`;
  const labels = [...new Set(changes.map(({ label }) => `- ${label}`))].slice(0, 20).join('\n');
  const trust = watch.certificate
    ? 'The signature was verified with the pinned certificate.'
    : 'The metadata is unverified, since no certificate is pinned. Make sure that the change is yours.';
  const told = `The metadata at ${watch.url} now differs from the published metadata:\n\n${labels}\n\n${trust}`;
  const open = await tx.request.findUnique({ where: { openFor: entity.key }, select: { number: true } });
  if (open) {
    const result = `The metadata has changed. A draft will be prepared once request ${open.number} is no longer open.`;
    await tellOwners(tx, entity, { subject, body: `${told}\n\n${result}`, once: `watch waits for ${open.number}` });
    return { result, waits: true };
  }
  const requestId = await openChange(tx, null, entity, { kind: 'change', text });
  await recordOrigin(tx, requestId, watch, fetched, now);
  await tellOwners(tx, entity, {
    subject,
    body: `${told}\n\nA draft is ready for you. Nothing is published unless you submit it.`,
  });
  return { result: 'The metadata had changed, so a draft was prepared.' };
}
