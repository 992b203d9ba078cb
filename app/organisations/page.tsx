import { Building2, ChevronRight, Plus } from 'lucide-react';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { ProspectsCard } from '@/components/organisation/prospects-card';
import { Card } from '@/components/ui/card';
import { ButtonLink, Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { listProspects } from '@/lib/registry/organisations/people/list-prospects';
import { listOwnOrganisations } from '@/lib/registry/overviews/view-organisation';
import { signedIn } from '@/lib/web/page';
import { withdrawJoinAction } from './actions';

export const metadata = { title: 'My organisations' };

export default async function OrganisationsPage(): Promise<ReactNode> {
  const actor = await signedIn();
  const organisations = await listOwnOrganisations(actor);
  const prospects = await listProspects(actor);
  const hasProspects = prospects.invitations.length + prospects.joinRequests.length > 0;
  if (organisations.length < 2 && !hasProspects) redirect(`/organisations/${organisations[0]?.id ?? 'new'}`);
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader
        title="My organisations"
        actions={
          <ButtonLink href="/organisations/new">
            <Plus aria-hidden /> Add an organisation
          </ButtonLink>
        }
      />
      {hasProspects && <ProspectsCard {...prospects} withdraw={withdrawJoinAction} />}
      {organisations.length > 0 && (
        <Card flush>
          <ul className="divide-y">
            {organisations.map(({ id, legalName, website }) => (
              <li key={id}>
                <Link href={`/organisations/${id}`} className="group flex items-center gap-4 px-5 py-4">
                  <Building2 aria-hidden className="size-10 shrink-0 rounded-lg bg-sunken p-2 text-muted" />
                  <span className="min-w-0 flex-1">
                    <span className="block font-medium text-accent group-hover:underline">{legalName}</span>
                    <span className="text-sm text-muted">{website}</span>
                  </span>
                  <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
                </Link>
              </li>
            ))}
          </ul>
        </Card>
      )}
    </div>
  );
}
