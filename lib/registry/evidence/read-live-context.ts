import { type LiveContext, type ProbeKind, probeName } from '@/lib/compliance/model/live-context';
import type { Transaction } from '@/lib/db/client';

export async function readLiveContext(tx: Transaction, entityKey: string): Promise<LiveContext> {
  const rows = await tx.probe.findMany({ where: { entityKey }, omit: { copy: true } });
  return Object.fromEntries(
    rows.flatMap(({ kind, address, result }) => (result ? [[probeName(kind as ProbeKind, address), result]] : [])),
  ) as LiveContext;
}
