import { resolve } from 'node:path';
import { Refusal } from '@/lib/errors';
import { feedStatus } from '@/lib/publishing/status/feed-status';
import { publish } from '@/lib/publishing/publish';
import { signDueEntities } from '@/lib/publishing/store/signed-entities';
import { writeFiles } from '@/lib/publishing/serve/write-files';
import { getFederation } from '@/lib/registry/settings/get-federation';

/** Does at once what the worker would. It exits 1 while a large removal waits for a curator. */
export async function publishNow({ out }: { out?: string }): Promise<number> {
  await getFederation();
  const hold = await publish();
  await signDueEntities();
  const { publication, feeds } = await feedStatus();
  for (const { name, entityCount } of feeds) console.log(`${name}: ${entityCount}`);
  console.log(publication ? `Valid until ${publication.validUntil.toISOString()}.` : 'No entity is released yet.');
  if (out) {
    const count = await writeFiles(out).catch((error: unknown) => {
      throw error instanceof Error && 'syscall' in error
        ? new Refusal('invalid', `Cannot write to ${out}: ${error.message}`)
        : error;
    });
    console.log(`Wrote ${count} documents to ${resolve(out)}.`);
  }
  for (const { name, had, dropped } of hold?.feeds ?? [])
    console.error(`A large removal waits for a curator: it would drop ${dropped} of the ${had} entities in ${name}.`);
  return hold ? 1 : 0;
}
