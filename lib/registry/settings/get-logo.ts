import { db } from '@/lib/db/client';
import type { FederationLogo } from '@/lib/db/generated/client';

export function getLogo(): Promise<FederationLogo | null> {
  return db().federationLogo.findFirst();
}
