import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/field';
import { SubmitButton } from '@/components/ui/form';
import { Pager } from '@/components/ui/pager';
import { searchDirectory } from '@/lib/registry/entities/directory';
import { entityFilter } from '@/lib/registry/entity-search';
import type { Action } from '@/lib/web/action-result';
import { pathWith, type QueryProps, readFilter } from '@/lib/web/page';
import { ExchangeForm } from './exchange-form';

interface DiscoveryProps extends QueryProps {
  path: string;
  action: Action<string>;
  /** The deep link, which a search must not lose. */
  next?: string;
}

/** The published identity providers, each a button that leads to it. */
export async function Discovery({ path, action, next, searchParams }: DiscoveryProps): Promise<ReactNode> {
  const { filter, problem } = await readFilter(entityFilter, { searchParams });
  const { search, page } = filter;
  const { items, total } = await searchDirectory({ search, page, role: 'idp' });
  return (
    <>
      <form role="search" action={path} className="grid grid-cols-[1fr_auto] items-end gap-2">
        {next && <input type="hidden" name="next" value={next} />}
        <TextField name="search" label="Name of your organisation" type="search" defaultValue={search} />
        <Button type="submit">Search</Button>
      </form>
      {problem && <Callout tone="warn">{problem}</Callout>}
      {items.length === 0 && (
        <EmptyState
          icon={Search}
          title={search ? 'No identity provider matches' : 'No identity provider is published yet'}
        />
      )}
      <ul className="space-y-2">
        {items.map(({ key, name, organisation, entityID }) => (
          <li key={key}>
            <ExchangeForm action={action} values={{ entityKey: key, next }} className="space-y-2">
              <SubmitButton variant="secondary" className="w-full">
                <span className="min-w-0 flex-1 text-left wrap-anywhere">
                  {name}
                  <span className="block text-xs font-normal text-muted">
                    {organisation === name ? entityID : organisation}
                  </span>
                </span>
              </SubmitButton>
            </ExchangeForm>
          </li>
        ))}
      </ul>
      <Pager page={page} total={total} href={(to) => pathWith(path, { search, next, page: to })} />
    </>
  );
}
