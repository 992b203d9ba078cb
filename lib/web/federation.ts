import { redirect } from 'next/navigation';
import { type Federation, findFederation } from '@/lib/registry/settings/get-federation';

/** For public pages: before set-up, they lead to the page that says so. */
export async function federationOrSetUp(): Promise<Federation> {
  return (await findFederation()) ?? redirect('/setup');
}
