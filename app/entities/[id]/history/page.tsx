import type { ReactNode } from 'react';
import { ComparisonCard } from '@/components/diff/comparison-card';
import { nameOf } from '@/components/entity/entity-name';
import { Listings } from '@/components/entity/listings';
import { StatusBadge } from '@/components/request/status-badge';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Select, TextField } from '@/components/ui/field';
import { ActionButton } from '@/components/ui/form';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { may } from '@/lib/auth/permissions';
import { historyFilter, type ListedRevision, viewHistory } from '@/lib/registry/entities/view-history';
import { kindOf } from '@/lib/registry/workflow/kinds';
import { type IdProps, load, type QueryProps, readFilter } from '@/lib/web/page';
import { startChangeAction } from '../../actions';

export const metadata = { title: 'Revisions' };

export default async function HistoryPage(props: IdProps & QueryProps): Promise<ReactNode> {
  const { filter, problem } = await readFilter(historyFilter, props);
  const { actor, view } = await load(props, (asker, id) => viewHistory(asker, id, filter));
  const { entity, revisions, publishedThen } = view;
  const numberOf = (revision: ListedRevision): number => revisions.length - revisions.indexOf(revision);
  const options = revisions.map((one) => ({ value: one.digest, label: `Revision ${numberOf(one)}` }));
  const mayRestore = entity.releasedDigest && may(actor, 'organisation.act', entity.organisationId);
  const form = 'flex flex-wrap items-end gap-3 [&>div]:flex-1 max-sm:flex-col max-sm:items-stretch';

  return (
    <div className="space-y-6">
      <PageHeader title="Revisions" back={{ href: `/entities/${entity.key}`, label: nameOf(entity) }} />
      {problem && <Callout tone="warn">{problem}</Callout>}
      <div className="grid items-start gap-6 lg:grid-cols-2">
        <Card title="Compare two">
          <form className={form}>
            <Select name="from" label="From" options={options} defaultValue={filter.from ?? revisions[1]?.digest} />
            <Select name="to" label="To" options={options} defaultValue={filter.to} />
            <Button type="submit">Compare</Button>
          </form>
        </Card>
        <Card title="What was published on a date">
          <form className={form}>
            <TextField name="on" type="date" label="Date, in UTC" defaultValue={filter.on} />
            <Button type="submit">Look up</Button>
          </form>
          {filter.on && (
            <div role="status" className="mt-3 text-sm">
              {publishedThen.length === 0 && 'The entity was in no feed on that day.'}
              {publishedThen.map((revision) => (
                <a key={revision.digest} href={`/revisions/${revision.digest}`} className="link block min-h-6">
                  Revision {numberOf(revision)} was in the feeds. Download it.
                </a>
              ))}
            </div>
          )}
        </Card>
      </div>
      <ComparisonCard title="What differs" comparison={view.comparison} />
      <Card flush>
        <Table label="Revisions" columns={['Revision', 'Submitted', 'Decision', 'In the feeds', 'Metadata']}>
          {revisions.map((revision) => {
            const { digest, request, submittedBy, createdAt, decision } = revision;
            return (
              <tr key={digest}>
                <td>
                  <p className="font-medium">Revision {numberOf(revision)}</p>
                  <Link href={`/requests/${request.id}`}>
                    {kindOf(request).label}, request {request.number}
                  </Link>
                </td>
                <td>
                  <Time value={createdAt} />
                  <p className="text-muted">{submittedBy.email}</p>
                </td>
                <td>
                  {decision ? <StatusBadge status={decision.verdict} /> : 'None'}
                  <p className="text-muted">{decision?.reviewer.email}</p>
                </td>
                <td>
                  <Listings {...revision} />
                </td>
                <td className="space-y-1">
                  <a href={`/revisions/${digest}`} className="link inline-block min-h-6">
                    Download
                  </a>
                  {mayRestore && (
                    <ActionButton
                      label="Start a request from it"
                      action={startChangeAction}
                      values={{ entityKey: entity.key, from: digest }}
                      small
                    />
                  )}
                </td>
              </tr>
            );
          })}
        </Table>
      </Card>
    </div>
  );
}
