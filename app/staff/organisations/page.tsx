import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/field';
import { FilterBar } from '@/components/ui/filter-bar';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { Pager } from '@/components/ui/pager';
import { Table } from '@/components/ui/table';
import { listOrganisations, organisationFilter } from '@/lib/registry/organisations/list-organisations';
import { pathWith, type QueryProps, readFilter, signedIn } from '@/lib/web/page';

export const metadata = { title: 'Organisations' };

const path = '/staff/organisations';

export default async function StaffOrganisationsPage(props: QueryProps): Promise<ReactNode> {
  const actor = await signedIn('registry.view');
  const { filter, problem } = await readFilter(organisationFilter, props);
  const { items, total } = await listOrganisations(actor, filter);
  return (
    <>
      <PageHeader title="Organisations">Those that wait for a decision come first.</PageHeader>
      <FilterBar path={path} filter={filter} problem={problem}>
        <TextField name="search" type="search" label="Name, domain or representative" defaultValue={filter.search} />
      </FilterBar>
      <Card flush>
        {items.length === 0 ? (
          <EmptyState icon={Building2} title="No organisation here">
            {filter.search ? 'Try fewer words.' : 'An organisation is listed once it has signed up or been imported.'}
          </EmptyState>
        ) : (
          <Table label="Organisations" columns={['Organisation', 'Waiting', 'Representatives', 'Registered entities']}>
            {items.map(({ id, legalName, website, _count: count }) => (
              <tr key={id}>
                <td>
                  <Link href={`/organisations/${id}`} className="font-medium text-accent hover:underline">
                    {legalName}
                  </Link>
                  <span className="block wrap-anywhere text-muted">{website}</span>
                </td>
                <td>
                  <span className="flex flex-wrap gap-1">
                    {count.nameChanges > 0 && <Badge tone="warn">Change of name</Badge>}
                    {count.joinRequests > 0 && (
                      <Badge tone="warn">
                        {count.joinRequests === 1 ? 'Request to join' : `${count.joinRequests} requests to join`}
                      </Badge>
                    )}
                  </span>
                </td>
                <td>{count.members || <Badge tone="neutral">Nobody</Badge>}</td>
                <td>{count.entities}</td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Pager page={filter.page} total={total} href={(page) => pathWith(path, { ...filter, page })} />
    </>
  );
}
