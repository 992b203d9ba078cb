import { z } from 'zod';
import type { CheckContext } from '@/lib/compliance/model/context';
import { type LiveContext, probeFacts, probeName } from '@/lib/compliance/model/live-context';
import { type LoginContext, loginContext } from '@/lib/compliance/model/login-context';
import type { Transaction } from '@/lib/db/client';
import { parseStored } from '@/lib/registry/parse-stored';

export type EvidenceContext = Pick<CheckContext, 'live' | 'login'>;

const at = z.string();
const probeResult = z.union([
  z.object({ at, facts: z.union(Object.values(probeFacts.shape)) }),
  z.object({ at, wrong: z.string() }),
  z.object({ at, unreachable: z.string() }),
]);
export const probeKind = probeFacts.keyof();

export async function readLiveContext(tx: Transaction, entityKey: string): Promise<LiveContext> {
  const rows = await tx.probe.findMany({ where: { entityKey }, omit: { copy: true } });
  return Object.fromEntries(
    rows.flatMap(({ kind, address, result }) => {
      // Strangers' servers supply these values. A result that cannot be read shows as not checked.
      const { data } = probeResult.safeParse(result);
      return data ? [[probeName(probeKind.parse(kind), address), data]] : [];
    }),
  );
}

/** The entity's last test sign-in or, given a request's number, the last that this request or an earlier one had. */
export async function readLoginContext(
  tx: Transaction,
  entityKey: string,
  upToRequest?: number,
): Promise<LoginContext | undefined> {
  const row = await tx.testSignIn.findFirst({
    where: { request: { entityKey, number: { lte: upToRequest } } },
    orderBy: { request: { number: 'desc' } },
  });
  return row ? parseStored(loginContext, row.result) : undefined;
}

export async function evidenceContext(tx: Transaction, entityKey: string): Promise<EvidenceContext> {
  return { live: await readLiveContext(tx, entityKey), login: await readLoginContext(tx, entityKey) };
}

/** The fingerprints of all blocked keys, in order. */
export async function blockedKeys(tx: Transaction): Promise<string[]> {
  const keys = await tx.blockedKey.findMany({ select: { fingerprint: true }, orderBy: { fingerprint: 'asc' } });
  return keys.map(({ fingerprint }) => fingerprint);
}
