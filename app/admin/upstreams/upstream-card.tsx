import type { ReactNode } from 'react';
import { CertificatesField, Fingerprints } from '@/components/source/source-fields';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Fact, Facts } from '@/components/ui/facts';
import { ActionButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import type { LeftOut } from '@/lib/publishing/upstream/filter-upstream';
import type { UpstreamReport } from '@/lib/publishing/upstream/list-upstreams';
import { changeAnchorsAction, refetchUpstreamAction, removeUpstreamAction } from '../actions';

const mostShown = 1000;

const counted = (number: number): string => number.toLocaleString('en');

function State({ checkedAt, current, validUntil, failure }: UpstreamReport): ReactNode {
  if (!checkedAt) return <Badge tone="info">Fetching</Badge>;
  if (!current) return <Badge tone="bad">{validUntil ? 'Expired' : 'No copy'}</Badge>;
  return failure ? <Badge tone="warn">On its last copy</Badge> : <Badge tone="good">Published</Badge>;
}

function Reasons({ title, entities }: { title: string; entities: LeftOut[] }): ReactNode {
  if (entities.length === 0) return null;
  return (
    <details open={entities.length <= 10} className="text-sm">
      <summary className="link min-h-6 w-fit">{title}</summary>
      <ul className="divide-y">
        {entities.slice(0, mostShown).map(({ entityID, reason }, index) => (
          <li key={index} className="py-2 wrap-anywhere">
            <p className="identifier">{entityID || 'No entityID'}</p>
            <p className="text-muted">{reason}</p>
          </li>
        ))}
        {entities.length > mostShown && <li className="py-2">And {counted(entities.length - mostShown)} more.</li>}
      </ul>
    </details>
  );
}

export function UpstreamCard({ upstream }: { upstream: UpstreamReport }): ReactNode {
  const { name, url, failure, current, validUntil, copiedAt, checkedAt, taken, leftOut, clashes } = upstream;
  const values = { upstreamId: upstream.id };
  return (
    <Card title={name} description={<span className="identifier">{url}</span>} aside={<State {...upstream} />}>
      <div className="space-y-4">
        {failure && (
          <Callout tone={current ? 'warn' : 'bad'} title="The last fetch failed">
            <p className="wrap-anywhere">{failure}</p>
            <p>{current ? 'The last copy is published until it expires.' : 'None of its entities is published.'}</p>
          </Callout>
        )}
        <Facts>
          {copiedAt && validUntil && (
            <>
              <Fact label="Entities">
                {counted(taken)} imported, {counted(leftOut.length)} left out, {counted(clashes.length)} in a clash
              </Fact>
              <Fact label="Copy fetched">
                <Time value={copiedAt} />
              </Fact>
              <Fact label="Valid until">
                <Time value={validUntil} />
              </Fact>
            </>
          )}
          {checkedAt && (
            <>
              <Fact label="Last fetch">
                <Time value={checkedAt} />
              </Fact>
              <Fact label="Next fetch">
                <Time value={upstream.dueAt} />
              </Fact>
            </>
          )}
          <Fact label={upstream.pkix ? 'Trusted CAs' : 'Trusted signers'}>
            <Fingerprints values={upstream.fingerprints} />
          </Fact>
        </Facts>
        <Reasons title="Left out" entities={leftOut} />
        <Reasons title="Clashes" entities={clashes} />
        <div className="flex flex-wrap gap-2">
          <ActionButton label="Fetch now" action={refetchUpstreamAction} values={values} small />
          <ConfirmDialog
            label="Change the anchors"
            small
            question={`Change the trust anchors of ${name}?`}
            action={changeAnchorsAction}
            values={values}
          >
            <CertificatesField
              name="anchors"
              label="Trust anchors"
              help="For a key rollover, list both the present certificate and the next."
              defaultValue={upstream.anchors}
            />
          </ConfirmDialog>
          <ConfirmDialog
            label="Remove"
            small
            question={`Remove ${name}?`}
            action={removeUpstreamAction}
            values={values}
          >
            <p>Its entities leave the combined feed at once, and sign-in with them stops.</p>
          </ConfirmDialog>
        </div>
      </div>
    </Card>
  );
}
