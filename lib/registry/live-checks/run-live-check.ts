import { config } from '@/lib/config';
import { asJson } from '@/lib/db/as-json';
import { db } from '@/lib/db/client';
import { enqueue, type JobData } from '@/lib/jobs/enqueue';
import { probeKind } from '@/lib/registry/evidence/evidence-context';
import { probe } from './check-address';

/** The job that checks one address. The last result is kept until the new one is stored. */
export async function runLiveCheck(where: JobData['probe']): Promise<void> {
  const row = await db().probe.findFirst({ where: { ...where, queuedAt: { not: null } }, omit: { copy: true } });
  if (!row) return;
  const probed = await probe(probeKind.parse(row.kind), row.address);
  if (!probed) {
    if (config().probes.on) await enqueue(db(), 'probe', where, { startAfter: new Date(Date.now() + 60_000) });
    return;
  }
  const { copy = null, ...result } = probed;
  const at = new Date();
  await db().probe.updateMany({
    where,
    data: { result: asJson({ ...result, at }), copy: copy as Buffer<ArrayBuffer> | null, queuedAt: null },
  });
}
