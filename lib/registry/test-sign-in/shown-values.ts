import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { attributeLabel } from '@/lib/compliance/evidence/attribute-label';
import { db } from '@/lib/db/client';
import { id } from '@/lib/input';
import { loadRequest } from '@/lib/registry/requests/lock-request';
import type { AssertionReport } from '@/lib/saml/report';
import { openForBrowser, sealForBrowser } from '@/lib/saml/sealed';

export interface ShownValues {
  rows: [label: string, value: string][];
  /** How many values did not fit. */
  more: number;
}

/** The values travel in a Location header, and a reverse proxy may allow no more than 4 KB for all headers. */
const roomBytes = 2000;

const cut = (text: string): string => (text.length > 100 ? `${text.slice(0, 100).toWellFormed()}…` : text);

/** Only that browser can open the result, and only for a short time. */
export function sealValues({ nameId, attributes }: AssertionReport, browser: string): Promise<string> {
  const all = [...attributes, { name: 'NameID', values: nameId ? [nameId.value] : [] }].flatMap(({ name, values }) =>
    values.map((value, rank) => ({ rank, row: [cut(attributeLabel(name, [])), cut(value)] as [string, string] })),
  );
  // Each attribute's first value gets room before any second one.
  let room = roomBytes;
  const fitting = new Set(
    all
      .toSorted((a, b) => a.rank - b.rank)
      .filter(({ row }) => (room -= Buffer.byteLength(JSON.stringify(row)) + 1) >= 0),
  );
  const rows = all.filter((one) => fitting.has(one)).map(({ row }) => row);
  return sealForBrowser({ rows, more: all.length - rows.length } satisfies ShownValues, browser);
}

export const openValuesInput = z.object({ requestId: id, sealed: z.string().max(4096) });

/** Null where the time is up, or they were sealed for another browser. */
export async function openValues(
  actor: Actor,
  { requestId, sealed }: z.infer<typeof openValuesInput>,
  browser: string | undefined,
): Promise<ShownValues | null> {
  await loadRequest(db(), actor, 'organisation.act', requestId);
  return (browser && (await openForBrowser<ShownValues>(sealed, browser))) || null;
}
