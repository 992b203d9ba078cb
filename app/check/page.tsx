import type { ReactNode } from 'react';
import { PublicChecker } from '@/components/editor/public-checker';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { availableProfiles } from '@/lib/compliance/policy';
import type { QueryProps } from '@/lib/web/page';
import { policyFor, publicPolicy } from '@/lib/web/policy';

export const metadata = { title: 'Check metadata' };

export default async function CheckPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const policy = await publicPolicy();
  const { profile: asked } = await searchParams;
  const choices = availableProfiles(policy).map(({ name, title }) => ({ title, policy: policyFor(policy, name) }));
  return (
    <>
      <PageHeader title="Check metadata" actions={<ButtonLink href="/organisations">Register an entity</ButtonLink>}>
        The check runs in your browser: the file is not sent anywhere.
      </PageHeader>
      <PublicChecker
        choices={choices}
        initial={choices.find((one) => one.policy.profile === asked)?.policy ?? policy}
      />
    </>
  );
}
