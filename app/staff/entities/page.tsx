import { Server } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleBadges } from '@/components/entity/role-badges';
import { EntityFilterFields } from '@/components/request/entity-filter-fields';
import { EntityName } from '@/components/request/entity-name';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { FilterBar } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { Pager } from '@/components/ui/pager';
import { Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { may } from '@/lib/auth/permissions';
import { entityFilter, listEntities } from '@/lib/registry/entities/list-entities';
import { pathWith, type QueryProps, readFilter, signedIn } from '@/lib/web/page';

export const metadata = { title: 'Entities' };

const path = '/staff/entities';

export default async function EntitiesPage(props: QueryProps): Promise<ReactNode> {
  const actor = await signedIn('registry.view');
  const { filter, problem } = await readFilter(entityFilter, props);
  const { items, total } = await listEntities(actor, filter);
  return (
    <>
      <PageHeader
        title="Entities"
        actions={
          may(actor, 'key.block') && (
            <Link href="/staff/keys" className={buttonClass()}>
              Blocked keys
            </Link>
          )
        }
      >
        All that have been released. Each has its timeline.
      </PageHeader>
      <FilterBar path={path} filter={filter} problem={problem}>
        <EntityFilterFields {...filter} />
      </FilterBar>
      <Card flush>
        {items.length === 0 ? (
          <EmptyState icon={Server} title="No entity here">
            An entity is listed once a curator has released it.
          </EmptyState>
        ) : (
          <Table label="Entities" columns={['Entity', 'Organisation', 'Role', 'Registered']}>
            {items.map((entity) => (
              <tr key={entity.key}>
                <td>
                  <EntityName entity={entity} href={`/entities/${entity.key}`} />
                </td>
                <td>{entity.organisation.legalName}</td>
                <td>
                  <RoleBadges roles={entity.roles} />
                </td>
                <td>{entity.registeredAt && <Time value={entity.registeredAt} />}</td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Pager page={filter.page} total={total} href={(page) => pathWith(path, { ...filter, page })} />
    </>
  );
}
