import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { checkMetadata } from '@/lib/compliance/check-metadata';
import type { Report } from '@/lib/compliance/model/report';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { type Details, getDetails } from './details';
import { serviceMetadata } from './service-metadata';

/** The operator's details, and the check of the portal's metadata against the federation's profile. */
export async function viewService(
  actor: Actor,
  now = new Date(),
): Promise<{ details: Details; languages: string[]; report: Report }> {
  authorise(actor, 'federation.manage');
  const profile = await getProfile();
  const report = await checkMetadata(await serviceMetadata(now), { profile, now });
  return { details: await getDetails(), languages: profile.languages, report };
}
