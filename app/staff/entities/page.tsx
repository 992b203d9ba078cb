import { Server } from 'lucide-react';
import type { ReactNode } from 'react';
import { EntityTable } from '@/components/entity/entity-table';
import { EntityFilterFields } from '@/components/request/entity-filter-fields';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Select, TextField } from '@/components/ui/field';
import { FilterBar } from '@/components/ui/filter-bar';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { Pager } from '@/components/ui/pager';
import { may } from '@/lib/auth/permissions';
import { listEntities, registerFilter } from '@/lib/registry/entities/list-entities';
import { entityStates } from '@/lib/registry/entities/states';
import { pathWith, type QueryProps, readFilter, signedIn } from '@/lib/web/page';

export const metadata = { title: 'Entities' };

const path = '/staff/entities';
const states = Object.entries({ '': 'Any', ...entityStates }).map(([value, label]) => ({ value, label }));

export default async function EntitiesPage(props: QueryProps): Promise<ReactNode> {
  const actor = await signedIn('registry.view');
  const { filter, problem } = await readFilter(registerFilter, props);
  const { items, total } = await listEntities(actor, filter);
  return (
    <>
      <PageHeader
        title="Entities"
        actions={
          <>
            <ButtonLink href="/staff/keys/trace">Trace a key</ButtonLink>
            {may(actor, 'key.block') && <ButtonLink href="/staff/keys">Blocked keys</ButtonLink>}
            {may(actor, 'federation.manage') && <ButtonLink href="/admin/import">Import</ButtonLink>}
          </>
        }
      >
        Registered, and matching the filter: {total.toLocaleString('en')}.
      </PageHeader>
      <FilterBar path={path} filter={filter} problem={problem}>
        <EntityFilterFields {...filter} />
        <Select name="state" label="Status" options={states} defaultValue={filter.state} />
        <TextField name="failing" label="Fails requirement" defaultValue={filter.failing} />
        <TextField name="key" label="Key fingerprint" defaultValue={filter.key} />
      </FilterBar>
      <Card flush>
        {items.length === 0 ? (
          <EmptyState icon={Server} title="No entity here">
            An entity is listed once a curator has released it.
          </EmptyState>
        ) : (
          <EntityTable entities={items} withOwner />
        )}
      </Card>
      <Pager page={filter.page} total={total} href={(page) => pathWith(path, { ...filter, page })} />
    </>
  );
}
