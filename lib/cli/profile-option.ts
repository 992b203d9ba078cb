import { existsSync } from 'node:fs';
import { type Policy, resolvePolicy } from '@/lib/compliance/policy';
import type { Profile } from '@/lib/compliance/profiles/profile';
import { builtInProfiles, defaultProfile } from '@/lib/compliance/profiles';
import { Refusal } from '@/lib/errors';
import { profileFileBytes, profileText, toPolicy, toProfileFile } from '@/lib/registry/settings/policy-input';
import { readOption } from './inputs';

/** Reads `--profile NAME|FILE`. */
export async function policyOption(value = defaultProfile.name): Promise<{ profile: string; profileFiles: string[] }> {
  const names = builtInProfiles.map(({ name }) => name);
  if (names.includes(value)) return { profile: value, profileFiles: [] };
  if (!existsSync(value))
    throw new Refusal('invalid', `There is no profile "${value}". Give a JSON file, or one of: ${names.join(', ')}.`);
  const bytes = await readOption(value, 'a profile file', profileFileBytes);
  try {
    const text = profileText(bytes);
    return { profile: toProfileFile(text).name, profileFiles: [text] };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal('invalid', error.message.replace(/^/gm, `${value}: `)) : error;
  }
}

export async function onlyPolicy(value: string | undefined): Promise<Policy> {
  return toPolicy({ ...(await policyOption(value)), advisoryProfiles: [] });
}

export async function profileOption(value: string | undefined): Promise<Profile> {
  return resolvePolicy(await onlyPolicy(value));
}
