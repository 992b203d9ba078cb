import { z } from 'zod';
import { Refusal } from '@/lib/errors';
import { holdsPrivateKey } from '@/lib/metadata/read/private-key';
import { types } from '@/lib/metadata/schema/simple-types';
import { isWebUrl } from '@/lib/metadata/uris';

// PostgreSQL stores no NUL, and XML holds no control character, non-character or half of a surrogate pair.
const unstorable = /(?![\t\n\r\x7f-\x9f])\p{Cc}|[\p{Cs}\ufffe\uffff]/u;

/** Text as typed, of several lines. It may be empty. */
export function text(max: number): z.ZodString {
  return z
    .string()
    .max(max, `Use at most ${max.toLocaleString('en')} characters.`)
    .refine((value) => !unstorable.test(value), 'Remove the invisible control character from this text.')
    .refine((value) => !holdsPrivateKey(value), 'This holds a private key, so it was not saved. Remove the key.');
}

/** Text that must be given. `missing` says what to enter. */
export function prose(missing: string, max = 4000): z.ZodType<string, string> {
  return z.string(missing).trim().min(1, missing).pipe(text(max));
}

/** As `prose`, with white space collapsed to one line. */
export function line(missing: string, max = 200): z.ZodType<string, string> {
  return prose(missing, max).transform((value) => value.replace(/\s+/g, ' ').normalize());
}

export const id = z.uuid('This is not an id of the portal.');

export const digest = z.string().regex(/^[0-9a-f]{64}$/, 'This is not a SHA-256 digest.');

const fingerprintAdvice = 'Give the SHA-256 fingerprint of the public key: 64 hexadecimal digits.';
export const fingerprint = z
  .string(fingerprintAdvice)
  .transform((value) => value.replace(/[\s:]/g, '').toLowerCase())
  .refine((value) => digest.safeParse(value).success, fingerprintAdvice);

const emailAdvice = 'Enter an email address, such as name@example.org.';
export const email = z
  .string(emailAdvice)
  .trim()
  // Lower case would turn the Kelvin sign into a k, and so into another person's address.
  .refine((value) => !/[^ -~]/.test(value), { error: emailAdvice, abort: true })
  .toLowerCase()
  .max(254, emailAdvice)
  .pipe(z.email({ pattern: z.regexes.html5Email, error: emailAdvice }));

const urlAdvice = 'Enter an address that starts with https:// or http://.';
/** It may end up in a feed, so it must be a URI as the schema has it, too. */
export const webUrl = prose(urlAdvice, 1000)
  .refine(isWebUrl, { error: urlAdvice, abort: true })
  .refine(
    (value) => [value, new URL(value).href].every(types.anyURI.accepts),
    'This address has a stray %, [, ] or #. Copy it from your browser.',
  );

/** An empty field counts as not given. */
export function optional<Output>(schema: z.ZodType<Output>): z.ZodOptional<z.ZodType<Output | undefined>> {
  const blankToUndefined = (value: unknown): unknown =>
    value === null || (typeof value === 'string' && !value.trim()) ? undefined : value;
  return z.preprocess(blankToUndefined, schema.optional()).optional();
}

export function parseInput<Output>(schema: z.ZodType<Output>, value: unknown): Output {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const fields: Record<string, string> = {};
  for (const issue of result.error.issues) fields[issue.path.join('.')] ??= issue.message;
  throw new Refusal('invalid', Object.values(fields).join(' '), fields);
}
