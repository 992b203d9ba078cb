import Link from 'next/link';
import type { ReactNode } from 'react';
import { PublicChecker } from '@/components/editor/public-checker';
import { buttonClass } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';
import { defaultProfile } from '@/lib/compliance/profiles';
import { findFederation, getProfile } from '@/lib/registry/federation/get-federation';

export const metadata = { title: 'Check metadata' };

export default async function CheckPage(): Promise<ReactNode> {
  const profile = (await findFederation()) ? await getProfile() : defaultProfile;
  return (
    <>
      <PageHeader
        title="Check metadata"
        actions={
          <Link href="/organisations" className={buttonClass()}>
            Register an entity
          </Link>
        }
      >
        Against the profile {profile.title}. The check runs in your browser: the file is not sent anywhere.
      </PageHeader>
      <PublicChecker profile={profile.name} />
    </>
  );
}
