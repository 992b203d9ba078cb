import type { IncomingMessage } from 'node:http';
import { limit } from '@/lib/auth/rate-limit';
import { availableProfiles } from '@/lib/compliance/policy';
import { Refusal } from '@/lib/errors';
import { limits } from '@/lib/metadata/limits';
import { policyFor, publicPolicy } from '@/lib/web/policy';
import type { CheckQueue } from './check-queue';
import { readBytes } from './read-bytes';

/** Returns the JSON of `fedreg check`. */
export async function publicCheck(
  queue: CheckQueue,
  request: IncomingMessage,
  address: string,
  profile: string | undefined,
): Promise<string> {
  await limit('checks', address);
  const policy = await publicPolicy();
  const names = availableProfiles(policy).map(({ name }) => name);
  if (profile !== undefined && !names.includes(profile))
    throw new Refusal('invalid', `The profile is one of: ${names.join(', ')}.`);
  const metadata = await readBytes(request, limits.entityBytes);
  return queue.check({
    metadata,
    policy: policyFor(policy, profile ?? policy.profile),
    now: new Date(),
  });
}
