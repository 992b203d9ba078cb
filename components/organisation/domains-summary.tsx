import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import type { OrganisationView } from '@/lib/registry/overviews/view-organisation';
import { DomainStanding } from './domain-status';

export function DomainsSummary({
  view: { organisation, domains },
  own,
}: {
  view: OrganisationView;
  own: boolean;
}): ReactNode {
  return (
    <Card title="Domains">
      <div className="space-y-3 text-sm">
        {domains.length === 0 && <p className="text-muted">Control of a domain has not been proved.</p>}
        <ul className="space-y-2 empty:hidden">
          {domains.map(({ id, name, method, provedAt }) => (
            <li key={id} className="flex flex-wrap items-center justify-between gap-x-2 wrap-anywhere">
              {name} <DomainStanding method={method} provedAt={provedAt} />
            </li>
          ))}
        </ul>
        {own && (
          <Link href={`/organisations/${organisation.id}/domains`} className="link inline-block">
            Prove control of a domain
          </Link>
        )}
      </div>
    </Card>
  );
}
