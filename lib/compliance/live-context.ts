/** What the last probes of an entity's servers saw, as plain JSON. */
export type LiveContext = Record<string, never>;
