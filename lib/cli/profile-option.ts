import type { Profile } from '@/lib/compliance/profile';
import { defaultProfile, findProfile, profiles } from '@/lib/compliance/profiles';
import { Refusal } from '@/lib/errors';

/** The profile that `--profile` names. */
export async function profileOption(value: string | undefined): Promise<Profile> {
  const profile = findProfile(value ?? defaultProfile.name);
  if (!profile)
    throw new Refusal(
      'invalid',
      `There is no profile "${value}". Choose from: ${profiles.map((one) => one.name).join(', ')}.`,
    );
  return Promise.resolve(profile);
}
