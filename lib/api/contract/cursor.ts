import { z } from 'zod';

const advice = 'Give the "next" of the previous page.';

export const limit = z.coerce.number().int().min(1).max(200).default(50);
export const idCursor = z.uuid(advice).optional();
export const numberCursor = z.coerce
  .number(advice)
  .int(advice)
  .min(1, advice)
  .max(2 ** 31 - 1, advice)
  .optional();

export function pageShape(item: z.ZodType): z.ZodType {
  return z.object({ items: z.array(item), next: z.string().nullable().describe('The `cursor` of the next page.') });
}

/** Reads one item more than it returns, to know whether a page follows. */
export async function page<Item>(
  size: number,
  cursor: keyof Item,
  read: (take: number) => Promise<Item[]>,
): Promise<{ items: Item[]; next: string | null }> {
  const items = await read(size + 1);
  const last = items.splice(size).length > 0 ? items.at(-1) : undefined;
  return { items, next: last ? String(last[cursor]) : null };
}
