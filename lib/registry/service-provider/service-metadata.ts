import { resolvePolicy } from '@/lib/compliance/policy';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { getDetails } from './details';
import { renewKeys } from './renew-keys';
import { writeMetadata } from './write-metadata';

/** The portal's own metadata as a service provider. It is public. */
export async function serviceMetadata(now = new Date()): Promise<string> {
  const federation = await getFederation();
  const certificates = (await renewKeys(now)).map(({ certificate }) => certificate);
  return writeMetadata(federation, resolvePolicy(federation), await getDetails(), certificates);
}
