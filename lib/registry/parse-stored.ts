import { z } from 'zod';

/**
 * Checks stored JSON against its schema, and returns the stored value itself. Zod's copy would lack the fields that the
 * schema does not name, and digests are computed from stored values. A mismatch is a fault of ours, not bad input.
 */
export function parseStored<Value>(schema: z.ZodType<Value, Value>, json: unknown): Value {
  const { error } = schema.safeParse(json);
  if (error) throw new Error(`Stored JSON does not match its schema.\n${z.prettifyError(error)}`);
  return json as Value;
}
