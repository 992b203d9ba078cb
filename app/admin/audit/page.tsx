import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { AuditList } from '@/components/timeline/audit-list';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Select, TextField } from '@/components/ui/field';
import { FilterBar } from '@/components/ui/filter-bar';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { auditActions } from '@/lib/audit/actions';
import { auditFilter, findEvents } from '@/lib/audit/find-events';
import { pageSize } from '@/lib/registry/page';
import { pathWith, type QueryProps, readFilter, signedIn } from '@/lib/web/page';

export const metadata = { title: 'Audit history' };

const path = '/admin/audit';
const actions = Object.entries({ '': 'Any', ...auditActions }).map(([value, label]) => ({ value, label }));

export default async function AuditPage(props: QueryProps): Promise<ReactNode> {
  const actor = await signedIn('audit.view');
  const { filter, problem } = await readFilter(auditFilter, props);
  const events = await findEvents(actor, filter, pageSize + 1);
  const exports = ['csv', 'json'].map((format) => (
    <a
      key={format}
      href={pathWith(`${path}/export`, { ...filter, before: undefined, format })}
      className={buttonClass()}
    >
      Export {format.toUpperCase()}
    </a>
  ));
  return (
    <>
      <PageHeader
        title="Audit history"
        actions={
          <>
            <ButtonLink href="/staff/keys/trace">Trace a key</ButtonLink>
            {exports}
          </>
        }
      >
        Newest first. Open an event to see the values before and after it.
      </PageHeader>
      <FilterBar path={path} filter={filter} problem={problem}>
        <TextField name="entity" label="Entity" defaultValue={filter.entity} />
        <TextField name="organisation" label="Organisation" defaultValue={filter.organisation} />
        <TextField name="person" label="Person" defaultValue={filter.person} />
        <Select name="action" label="Action" options={actions} defaultValue={filter.action} />
        <TextField name="from" label="From (UTC)" type="date" defaultValue={filter.from} />
        <TextField name="to" label="To (UTC)" type="date" defaultValue={filter.to} />
      </FilterBar>
      <Card flush>
        {events.length > 0 ? (
          <AuditList events={events.slice(0, pageSize)} />
        ) : (
          <EmptyState icon={ScrollText} title="No event matches this filter" />
        )}
      </Card>
      {events.length > pageSize && (
        <p className="mt-4 text-right">
          <ButtonLink href={pathWith(path, { ...filter, before: events[pageSize - 1]?.seq })} small>
            Older events
          </ButtonLink>
        </p>
      )}
    </>
  );
}
