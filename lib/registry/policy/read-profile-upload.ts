import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import type { ProfileFile } from '@/lib/compliance/profile-file/schema';
import { profileFileBytes, profileText, toProfileFile } from '@/lib/registry/settings/policy-input';

export const profileUploadInput = z.object({
  file: z.file().max(profileFileBytes, 'A profile file has at most 200 KB.'),
});

/** Checks a file, and stores nothing. */
export async function readProfileUpload(
  actor: Actor,
  { file }: z.infer<typeof profileUploadInput>,
): Promise<ProfileFile> {
  authorise(actor, 'federation.manage');
  return toProfileFile(profileText(new Uint8Array(await file.arrayBuffer())));
}
