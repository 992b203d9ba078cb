import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { RequirementEntry } from '@/components/rules/requirement-entry';
import { Card } from '@/components/ui/card';
import { ButtonLink, Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { availableProfiles } from '@/lib/compliance/policy';
import { pathWith, type QueryProps } from '@/lib/web/page';
import { publicPolicy } from '@/lib/web/policy';

export const metadata = { title: 'Rules' };

export default async function RulesPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const policy = await publicPolicy();
  const profiles = availableProfiles(policy);
  const { profile: asked = policy.profile } = await searchParams;
  const { name, title, requirements } = profiles.find((profile) => profile.name === asked) ?? notFound();
  const roleHere = (one: string): string =>
    one === policy.profile ? 'Binding here' : policy.advisoryProfiles.includes(one) ? 'Advisory here' : '';

  return (
    <>
      <PageHeader
        title={`Rules: ${title}`}
        actions={<ButtonLink href={pathWith('/check', { profile: name })}>Check metadata against these</ButtonLink>}
      >
        A broken MUST is an error, a SHOULD a warning, and a RECOMMENDED a notice. Only the errors of the binding
        profile block approval.
      </PageHeader>
      <div className="grid items-start gap-6 lg:grid-cols-[16rem_1fr]">
        <nav aria-label="Profiles" className="text-sm lg:sticky lg:top-4">
          {profiles.map((profile) => (
            <Link
              key={profile.name}
              href={pathWith('/rules', { profile: profile.name })}
              aria-current={profile.name === name ? 'page' : undefined}
              className="block rounded-lg px-3 py-2 hover:bg-sunken aria-[current]:bg-accent-soft aria-[current]:font-medium"
            >
              {profile.title}
              <span className="block text-xs font-normal text-muted">
                {[profile.name, roleHere(profile.name)].filter(Boolean).join(' · ')}
              </span>
            </Link>
          ))}
        </nav>
        <div className="min-w-0 space-y-6">
          {[...new Set(requirements.map(({ topic }) => topic))].map((topic) => (
            <Card key={topic} title={topic} flush>
              <div className="divide-y">
                {requirements
                  .filter((requirement) => requirement.topic === topic)
                  .map((requirement) => (
                    <RequirementEntry key={requirement.id} requirement={requirement} />
                  ))}
              </div>
            </Card>
          ))}
        </div>
      </div>
    </>
  );
}
