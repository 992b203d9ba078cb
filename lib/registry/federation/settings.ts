import { z } from 'zod';
import { findProfile, profiles } from '@/lib/compliance/profiles';
import type { Federation } from '@/lib/db/generated/client';
import { Separation } from '@/lib/db/generated/enums';
import { line, optional, prose, webUrl } from '@/lib/input';

const baseUrl = webUrl
  .refine(
    (value) => /^https?:\/\/[^/?#@]+\/?$/i.test(value),
    'Give the base URL without a path, such as https://registry.example.org.',
  )
  .transform((value) => new URL(value).origin);

const uriAdvice = 'Give the registration authority as a URI, such as https://federation.example.org.';

export const settingsInput = z.object({
  name: line('Enter the name of the federation.', 100),
  baseUrl,
  registrationAuthority: optional(
    prose(uriAdvice, 1000).refine((value) => /^[a-z][a-z\d+.-]*:\S+$/i.test(value), uriAdvice),
  ),
  practiceStatementUrl: optional(webUrl.transform((value) => new URL(value).href)),
  profile: z
    .string()
    .refine(findProfile, `Choose one of these profiles: ${profiles.map((profile) => profile.name).join(', ')}.`),
  separation: z.enum(Separation, 'Separation of duties is off, reviewer or strict.').default('reviewer'),
});

export type SettingsInput = z.infer<typeof settingsInput>;

export type Settings = Pick<Federation, keyof SettingsInput>;

/** Derives from the base URL what was not given. */
export function completeSettings(input: SettingsInput): Settings {
  return {
    name: input.name,
    baseUrl: input.baseUrl,
    registrationAuthority: input.registrationAuthority ?? input.baseUrl,
    practiceStatementUrl: input.practiceStatementUrl ?? null,
    profile: input.profile,
    separation: input.separation,
  };
}
