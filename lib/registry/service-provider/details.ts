import { z } from 'zod';
import { db, type Transaction } from '@/lib/db/client';
import { email, line, optional, webUrl } from '@/lib/input';
import { parseStored } from '@/lib/registry/parse-stored';

const url = optional(webUrl);
const pixelAdvice = 'Give the size as a whole number of pixels, up to 4000.';
const pixels = optional(z.coerce.number(pixelAdvice).int(pixelAdvice).min(1, pixelAdvice).max(4000, pixelAdvice));

const texts = z.object({
  displayName: optional(line('Enter a name.', 100)),
  description: optional(line('Enter a description.', 500)),
  organisationName: optional(line("Enter the operator's legal name.")),
  organisationUrl: url,
  privacyUrl: url,
});

export const contactTypes = ['technical', 'support', 'administrative', 'security'] as const;

/** All of it may be left out. The profile's findings say what is still needed. */
export const detailsInput = z
  .object({
    texts: z.record(z.string().regex(/^[a-z]{2}$/), texts).default({}),
    contacts: z.partialRecord(z.enum(contactTypes), optional(email)).default({}),
    logoUrl: url,
    logoWidth: pixels,
    logoHeight: pixels,
    /** 80 wide and 60 high. */
    smallLogoUrl: url,
  })
  .superRefine((details, context) => {
    for (const side of ['Width', 'Height'] as const) {
      if (details.logoUrl && !details[`logo${side}`])
        context.addIssue({ code: 'custom', path: [`logo${side}`], message: `Give the logo's ${side.toLowerCase()}.` });
    }
  });

const [storedText, storedSize] = [z.string().optional(), z.number().optional()];
/** Stored details are not held to the rules for input, which may have become stricter since they were saved. */
const storedDetails = z.object({
  texts: z.record(z.string(), z.partialRecord(texts.keyof(), storedText)),
  contacts: z.partialRecord(z.enum(contactTypes), storedText),
  logoUrl: storedText,
  logoWidth: storedSize,
  logoHeight: storedSize,
  smallLogoUrl: storedText,
});
export type Details = z.infer<typeof storedDetails>;
export type Texts = z.infer<typeof texts>;

export async function getDetails(tx: Transaction = db()): Promise<Details> {
  return parseStored(storedDetails, (await tx.serviceDetails.findFirst())?.details ?? { texts: {}, contacts: {} });
}
