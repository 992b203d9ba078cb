import { z } from 'zod';

const words = (most: number): z.ZodString =>
  z
    .string()
    .trim()
    .min(1)
    .max(most)
    .refine((text) => text.isWellFormed() && !/\p{Cc}/u.test(text), 'Remove the control character.');

const slug = z.string().regex(/^[a-z][a-z\d-]{0,39}$/, 'Use lower-case letters, digits and hyphens.');

const added = {
  id: z.string().regex(/^[A-Z][A-Z\d]{1,15}-\d{2,3}$/, 'Give a requirement ID such as LOCAL-01.'),
  /** The section of the operator's own policy. */
  section: words(200).optional(),
  roles: z
    .array(z.enum(['idp', 'sp', 'aa']))
    .min(1)
    .optional(),
};

/** An operator's own profile. Federations store these: add to it only optional fields. */
export const profileFileSchema = z.strictObject({
  name: slug,
  title: words(200),
  extends: z.array(z.string()).optional(),
  requirements: z
    .record(
      z.string(),
      z.strictObject({
        severity: z.enum(['error', 'warning', 'notice', 'off']).optional(),
        title: words(200).optional(),
        /** By the rule's id. */
        options: z.record(z.string(), z.record(z.string(), z.unknown())).optional(),
      }),
    )
    .optional(),
  attestations: z.array(z.strictObject({ ...added, title: words(200).optional(), text: words(2000) })).optional(),
  documents: z
    .array(
      z.strictObject({
        ...added,
        kind: slug,
        label: words(200),
        help: words(500).optional(),
        owner: z.enum(['organisation', 'request']),
      }),
    )
    .optional(),
  attributes: z
    .array(z.strictObject({ name: words(500), friendlyName: words(100), minimum: z.boolean().optional() }))
    .min(1)
    .optional(),
});

export type ProfileFile = z.infer<typeof profileFileSchema>;
