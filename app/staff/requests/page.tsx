import { Inbox } from 'lucide-react';
import type { ReactNode } from 'react';
import { EntityName } from '@/components/entity/entity-name';
import { RoleBadges } from '@/components/entity/role-badges';
import { FindingCounts } from '@/components/findings/finding-counts';
import { EntityFilterFields } from '@/components/request/entity-filter-fields';
import { StatusBadge } from '@/components/request/status-badge';
import { Age } from '@/components/ui/age';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Select } from '@/components/ui/field';
import { FilterBar } from '@/components/ui/filter-bar';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { Pager } from '@/components/ui/pager';
import { Table } from '@/components/ui/table';
import { may } from '@/lib/auth/permissions';
import { listQueue, queueFilter } from '@/lib/registry/requests/list-requests';
import { kindOf } from '@/lib/registry/workflow/kinds';
import { statusLabels } from '@/lib/registry/workflow/transitions';
import { pathWith, type QueryProps, readFilter, signedIn } from '@/lib/web/page';

export const metadata = { title: 'Requests' };

const path = '/staff/requests';
const statuses = Object.entries({ ...statusLabels, any: 'Any' }).map(([value, label]) => ({ value, label }));
const ages = [
  { value: '', label: 'Any' },
  ...[2, 7, 30].map((days) => ({ value: String(days), label: `${days} days or more` })),
];

export default async function QueuePage(props: QueryProps): Promise<ReactNode> {
  const actor = await signedIn('registry.view');
  const { filter, problem } = await readFilter(queueFilter, props);
  const { items, total } = await listQueue(actor, filter);
  const oldest = filter.status === 'submitted' && may(actor, 'request.decide') && items[0];
  const now = new Date();
  return (
    <>
      <PageHeader
        title="Requests"
        actions={
          oldest && (
            <ButtonLink href={`/requests/${oldest.id}`} variant="primary">
              Review the oldest
            </ButtonLink>
          )
        }
      >
        Of those that wait, the oldest comes first.
        {filter.under && ` Only those under ${filter.under} days old are shown.`}
      </PageHeader>
      <FilterBar path={path} filter={filter} problem={problem}>
        <EntityFilterFields {...filter} />
        <Select name="status" label="Status" options={statuses} defaultValue={filter.status} />
        <Select name="days" label="Age" options={ages} defaultValue={filter.days} />
      </FilterBar>
      <Card flush>
        {items.length === 0 ? (
          <EmptyState icon={Inbox} title="No request here">
            Nothing matches this filter. Reviewers get an email for each new submission.
          </EmptyState>
        ) : (
          <Table
            label="Requests"
            columns={['No.', 'Kind', 'Entity', 'Organisation', 'Role', 'Findings', 'Status', 'Age']}
          >
            {items.map(({ id, number, kind, entity, revision, status, statusAt }) => (
              <tr key={id}>
                <td className="text-muted">{number}</td>
                <td>{kindOf({ kind }).label}</td>
                <td className="min-w-56">
                  <EntityName entity={entity} href={`/requests/${id}`} />
                </td>
                <td>{entity.organisation.legalName}</td>
                <td>
                  <RoleBadges roles={entity.roles} />
                </td>
                <td>{revision && <FindingCounts {...revision} />}</td>
                <td>
                  <StatusBadge status={status} />
                </td>
                <td>
                  <Age since={statusAt} now={now} />
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Pager page={filter.page} total={total} href={(page) => pathWith(path, { ...filter, page })} />
    </>
  );
}
