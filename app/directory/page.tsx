import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { RoleBadges } from '@/components/entity/role-badges';
import { EntityFilterFields } from '@/components/request/entity-filter-fields';
import { EntityName } from '@/components/entity/entity-name';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { FilterBar } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { Pager } from '@/components/ui/pager';
import { searchDirectory } from '@/lib/registry/entities/directory';
import { entityFilter } from '@/lib/registry/entity-search';
import { federationOrSetUp } from '@/lib/web/federation';
import { pathWith, type QueryProps, readFilter } from '@/lib/web/page';

export const metadata = { title: 'Directory' };

const path = '/directory';

export default async function DirectoryPage(props: QueryProps): Promise<ReactNode> {
  const { name } = await federationOrSetUp();
  const { filter, problem } = await readFilter(entityFilter, props);
  const { items, total } = await searchDirectory(filter);
  return (
    <div className="mx-auto max-w-4xl">
      <PageHeader title="Directory">The identity providers and services that {name} publishes.</PageHeader>
      <FilterBar path={path} filter={filter} problem={problem}>
        <EntityFilterFields {...filter} />
      </FilterBar>
      <Card flush>
        {items.length === 0 && <EmptyState icon={Search} title="No published entity matches" />}
        <ul className="divide-y text-sm">
          {items.map((entity) => (
            <li key={entity.key} className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2 px-5 py-3.5">
              <div className="min-w-0 flex-1 basis-56">
                <EntityName entity={entity} href={`${path}/${entity.key}`} />
                <p className="text-muted">{entity.organisation}</p>
              </div>
              <RoleBadges roles={entity.roles} />
            </li>
          ))}
        </ul>
      </Card>
      <Pager page={filter.page} total={total} href={(page) => pathWith(path, { ...filter, page })} />
    </div>
  );
}
