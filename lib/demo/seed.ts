import { findFederation } from '@/lib/registry/federation/get-federation';
import { setUp } from '@/lib/registry/federation/set-up';
import { demoPeople } from './people';

export async function seedDemo(baseUrl: string): Promise<void> {
  if (await findFederation()) return;
  await setUp(
    { name: 'Example Federation', baseUrl, profile: 'safire', separation: 'reviewer', admin: demoPeople.admin.email },
    { demo: true },
  );
}
