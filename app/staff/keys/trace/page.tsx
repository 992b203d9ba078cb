import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Listings } from '@/components/entity/listings';
import { EntityName } from '@/components/entity/entity-name';
import { StatusBadge } from '@/components/request/status-badge';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/field';
import { FilterBar } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { traceBlock } from '@/lib/registry/entities/suspension/block-list';
import { traceFilter, traceKey } from '@/lib/registry/entities/trace-key';
import { kindOf } from '@/lib/registry/workflow/kinds';
import { type QueryProps, readFilter, signedIn } from '@/lib/web/page';

export const metadata = { title: 'Trace a key' };

export default async function TracePage(props: QueryProps): Promise<ReactNode> {
  const actor = await signedIn('registry.view');
  const { filter, problem } = await readFilter(traceFilter, props);
  const revisions = filter.fingerprint ? await traceKey(actor, filter.fingerprint) : null;
  const block = filter.fingerprint && (await traceBlock(actor, filter.fingerprint));
  return (
    <>
      <PageHeader title="Trace a key" back={{ href: '/staff/entities', label: 'Entities' }}>
        Who submitted, approved and released each revision that held it, and when that was in the feeds.
      </PageHeader>
      <FilterBar path="/staff/keys/trace" filter={filter} problem={problem}>
        <TextField
          name="fingerprint"
          label="SHA-256 of the key or of its certificate"
          defaultValue={filter.fingerprint}
        />
      </FilterBar>
      {block && (
        <div className="mb-4">
          <Callout tone="bad" title="This key is blocked">
            <p className="wrap-anywhere">
              Since <Time value={block.createdAt} />: {block.reason}
            </p>
          </Callout>
        </div>
      )}
      {revisions && (
        <Card flush>
          {revisions.length === 0 ? (
            <EmptyState icon={KeyRound} title="No submitted revision ever held this key">
              Entities of upstream feeds are not searched.
            </EmptyState>
          ) : (
            <Table label="Revisions" columns={['Request', 'Submitted', 'Decision', 'Released by', 'In the feeds']}>
              {revisions.map(({ digest, request, createdAt, submittedBy, decision, releasedBy, listings }) => (
                <tr key={digest}>
                  <td className="min-w-56">
                    <EntityName entity={request.entity} href={`/requests/${request.id}`} />
                    <p className="text-muted">
                      {kindOf(request).label}, request {request.number}
                    </p>
                  </td>
                  <td>
                    <p>{submittedBy.email}</p>
                    <Time value={createdAt} />
                  </td>
                  <td>
                    {decision ? <StatusBadge status={decision.verdict} /> : 'None'}
                    <p>{decision?.reviewer.email}</p>
                    {decision && <Time value={decision.createdAt} />}
                  </td>
                  <td>{releasedBy ?? 'Nobody'}</td>
                  <td>
                    <Listings listings={listings} />
                  </td>
                </tr>
              ))}
            </Table>
          )}
        </Card>
      )}
    </>
  );
}
