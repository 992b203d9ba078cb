import { z } from 'zod';

const text = z.string();

/** A stored form holds only what the registrant has entered. Whatever they have not touched follows the metadata. */
export const formSchema = z.object({
  answers: z.record(text, text),
  scopeEvidence: z.record(text, z.enum(['registrant', 'letter'])),
  interfederation: z.boolean().nullable(),
  /** Ticked or unticked, by URI. */
  categories: z.record(text, z.boolean()),
  attested: z.array(text),
  /** The reasons for exceptions, by the finding's key. */
  exceptions: z.record(text, text),
});
export type DraftForm = z.infer<typeof formSchema>;
