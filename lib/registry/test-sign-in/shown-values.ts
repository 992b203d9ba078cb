import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { seal, unseal } from '@/lib/auth/seal';
import { attributeLabel } from '@/lib/compliance/evidence/attribute-label';
import { db } from '@/lib/db/client';
import { id } from '@/lib/input';
import { loadRequest } from '@/lib/registry/requests/lock-request';
import type { AssertionReport } from '@/lib/saml/report';

const shownValues = z.object({
  /** A label and a value. */
  rows: z.array(z.tuple([z.string(), z.string()])),
  /** How many values did not fit. */
  more: z.number(),
});
export type ShownValues = z.infer<typeof shownValues>;

/** The values travel in a Location header, and a reverse proxy may allow no more than 4 KB for all headers. */
const roomBytes = 2000;

const cut = (text: string): string => (text.length > 100 ? `${text.slice(0, 100).toWellFormed()}…` : text);

/** The result can be opened for two minutes, and only with that browser's token, which the portal does not keep. */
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
  return seal(`browser.${browser}`, { rows, more: all.length - rows.length } satisfies ShownValues, 120);
}

export const openValuesInput = z.object({ requestId: id, sealed: z.string().max(4096) });

/** Null where the time is up, or they were sealed for another browser. */
export async function openValues(
  actor: Actor,
  { requestId, sealed }: z.infer<typeof openValuesInput>,
  browser: string | undefined,
): Promise<ShownValues | null> {
  await loadRequest(db(), actor, 'organisation.act', requestId);
  return browser ? unseal(`browser.${browser}`, sealed, shownValues).catch(() => null) : null;
}
