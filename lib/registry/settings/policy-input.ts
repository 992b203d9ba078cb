import { z } from 'zod';
import { availableProfiles, type Policy } from '@/lib/compliance/policy';
import { ProfileFileError } from '@/lib/compliance/profile-file/mistakes';
import { readProfileFile } from '@/lib/compliance/profile-file/read';
import type { ProfileFile } from '@/lib/compliance/profile-file/schema';
import { invalidField } from '@/lib/errors';

export const profileFileBytes = 200_000;

export const policyInput = z.object({
  profile: z.string('Choose a profile.'),
  advisoryProfiles: z.array(z.string()).max(50).default([]),
  /** The text of each of the operator's own profiles. */
  profileFiles: z
    .array(z.string().max(profileFileBytes, 'A profile file has at most 200,000 characters.'))
    .max(20)
    .default([]),
});

/** Windows PowerShell saves as UTF-16. Encodings other than that and UTF-8 are refused, since it would garble names. */
export function profileText(bytes: Uint8Array): string {
  try {
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw invalidField('profileFiles', 'The file: Save it as UTF-8.');
  }
}

export function toProfileFile(text: string): ProfileFile {
  try {
    return readProfileFile(text);
  } catch (error) {
    throw error instanceof ProfileFileError ? invalidField('profileFiles', error.message) : error;
  }
}

export function toPolicy(input: z.infer<typeof policyInput>): Policy {
  // A later file replaces one of the same name.
  const profileFiles = [...new Map(input.profileFiles.map(toProfileFile).map((file) => [file.name, file])).values()];
  const names = availableProfiles({ profileFiles }).map(({ name }) => name);
  const unknown = [input.profile, ...input.advisoryProfiles].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw invalidField('profile', `There is no profile "${unknown}". Choose from: ${names.join(', ')}.`);
  return {
    profile: input.profile,
    advisoryProfiles: names.filter((name) => name !== input.profile && input.advisoryProfiles.includes(name)),
    profileFiles,
  };
}
