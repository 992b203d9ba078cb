import { type Policy, resolvePolicy } from '@/lib/compliance/policy';
import { profileFileSchema } from '@/lib/compliance/profile-file/schema';
import type { Profile } from '@/lib/compliance/profiles/profile';
import { db, type Transaction } from '@/lib/db/client';
import type { Federation as Row } from '@/lib/db/generated/client';
import { Refusal } from '@/lib/errors';
import { parseStored } from '@/lib/registry/parse-stored';
import { type Translations, translationsSchema } from './settings';

export type Federation = Omit<Row, 'profileFiles' | 'translations'> & Policy & { translations: Translations };

const profileFilesSchema = profileFileSchema.array();

export async function findFederation(tx: Transaction = db()): Promise<Federation | null> {
  const row = await tx.federation.findFirst();
  if (!row) return null;
  const translations = parseStored(translationsSchema, row.translations);
  return { ...row, translations, profileFiles: parseStored(profileFilesSchema, row.profileFiles) };
}

export async function getFederation(tx: Transaction = db()): Promise<Federation> {
  const federation = await findFederation(tx);
  if (federation) return federation;
  throw new Refusal(
    'unavailable',
    'This portal is not set up yet. Open the link that `fedreg start` prints, or run `fedreg init`.',
  );
}

/** As `getFederation`, and nobody else can change it until the transaction ends. */
export async function lockFederation(tx: Transaction): Promise<Federation> {
  await tx.$executeRaw`SELECT FROM "Federation" FOR NO KEY UPDATE`;
  return getFederation(tx);
}

export function policyOf({ profile, advisoryProfiles, profileFiles }: Policy): Policy {
  return { profile, advisoryProfiles, profileFiles };
}

export async function getProfile(tx: Transaction = db()): Promise<Profile> {
  return resolvePolicy(await getFederation(tx));
}

/** Where the practice statement is, in English and then in each of the profile's other languages. */
export function practiceStatements(federation: Federation): { lang: string; url: string }[] {
  const own = `${federation.baseUrl}/practice`;
  return [
    { lang: 'en', url: federation.practiceStatementUrl ?? own },
    ...Object.entries(federation.translations).map(([lang, { practiceStatementUrl }]) => ({
      lang,
      url: practiceStatementUrl ?? `${own}?lang=${lang}`,
    })),
  ];
}
