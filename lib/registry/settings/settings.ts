import { z } from 'zod';
import type { AuditState } from '@/lib/audit/audit';
import type { Policy } from '@/lib/compliance/policy';
import type { Federation } from '@/lib/db/generated/client';
import { Separation } from '@/lib/db/generated/enums';
import { assertNoFieldErrors } from '@/lib/errors';
import { line, optional, prose, webUrl } from '@/lib/input';
import { languageName } from '@/lib/text/language-name';

const baseUrl = webUrl
  .refine(
    (value) => /^https?:\/\/[^/?#@]+\/?$/i.test(value),
    'Give the base URL without a path, such as https://registry.example.org.',
  )
  .transform((value) => new URL(value).origin);

const uriAdvice = 'Give the registration authority as a URI, such as https://federation.example.org.';
const name = line('Enter the name of the federation.', 100);
const practiceStatementUrl = optional(webUrl.transform((value) => new URL(value).href));

export const translationsInput = z
  .record(z.string().regex(/^[a-z]{2}$/), z.object({ name: optional(name), practiceStatementUrl }))
  .default({});

export const settingsInput = z.object({
  name,
  baseUrl,
  registrationAuthority: optional(
    prose(uriAdvice, 1000).refine((value) => /^[a-z][a-z\d+.-]*:\S+$/i.test(value), uriAdvice),
  ),
  practiceStatementUrl,
  translations: translationsInput,
  separation: z.enum(Separation, 'Separation of duties is off, reviewer or strict.').default('reviewer'),
});

export type SettingsInput = z.infer<typeof settingsInput>;

/** The operator's own texts in each language except English. */
export const translationsSchema = z.record(
  z.string(),
  z.object({ name: z.string(), practiceStatementUrl: z.string().nullable() }),
);
export type Translations = z.infer<typeof translationsSchema>;

export type Settings = Pick<Federation, Exclude<keyof SettingsInput, 'translations'>> & { translations: Translations };

/** Refuses unless every text that the operator gave in English is there in each of the profile's other languages. */
export function completeTranslations(
  { translations, practiceStatementUrl }: Pick<SettingsInput, 'translations' | 'practiceStatementUrl'>,
  languages: string[],
): Translations {
  const missing: Record<string, string> = {};
  const entries = languages.slice(1).map((language) => {
    const { name = '', practiceStatementUrl: url = null } = translations[language] ?? {};
    const [path, words] = [`translations.${language}`, languageName(language)];
    if (!name) missing[`${path}.name`] = `This profile needs the federation's name in ${words} too.`;
    if (practiceStatementUrl && !url)
      missing[`${path}.practiceStatementUrl`] = `This profile needs the practice statement's address in ${words} too.`;
    return [language, { name, practiceStatementUrl: url }] as const;
  });
  assertNoFieldErrors(missing);
  return Object.fromEntries(entries);
}

/** Fills in the defaults, which come from the base URL. */
export function completeSettings(input: SettingsInput, languages: string[]): Settings {
  return {
    name: input.name,
    baseUrl: input.baseUrl,
    registrationAuthority: input.registrationAuthority ?? input.baseUrl,
    practiceStatementUrl: input.practiceStatementUrl ?? null,
    translations: completeTranslations(input, languages),
    separation: input.separation,
  };
}

import canonicalize from 'canonicalize';

/** An audit event holds flat values. Each profile file is recorded whole, so that past decisions can be traced. */
export function auditedSettings(settings: Settings & Policy): AuditState {
  const { name, baseUrl, registrationAuthority, practiceStatementUrl, separation, profile, advisoryProfiles } =
    settings;
  return {
    ...{ name, baseUrl, registrationAuthority, practiceStatementUrl, separation, profile, advisoryProfiles },
    profileFiles: settings.profileFiles.map((file) => canonicalize(file) ?? ''),
    translations: Object.entries(settings.translations).map(([language, texts]) =>
      `${language}: ${texts.name} ${texts.practiceStatementUrl ?? ''}`.trim(),
    ),
  };
}
