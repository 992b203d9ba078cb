import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Time } from '@/components/ui/time';
import type { WatchView } from '@/lib/registry/sources/view-sources';
import type { Action } from '@/lib/web/action-result';
import { Fingerprints, ProbesOff, SourceFields } from './source-fields';

interface WatchCardProps {
  entityKey: string;
  view: WatchView;
  set: Action;
  stop: Action;
}

export function WatchCard({ entityKey, view: { watch, mayFetch, probesOn }, set, stop }: WatchCardProps): ReactNode {
  if (!watch && !mayFetch) return null;
  return (
    <Card
      title="Watched URL"
      description="A change there becomes a draft. The portal never submits one."
      aside={watch && (watch.certificate ? <Badge tone="good">Pinned</Badge> : <Badge tone="warn">Unverified</Badge>)}
    >
      <div className="space-y-3 text-sm">
        {!probesOn && <ProbesOff />}
        {watch && (
          <>
            <p className="identifier">{watch.url}</p>
            <Callout tone={watch.failed ? 'bad' : 'neutral'} title={watch.failed ? 'The last fetch failed' : undefined}>
              <p className="wrap-anywhere">{watch.result}</p>
              <p>
                Fetched on <Time value={watch.checkedAt} />.
              </p>
            </Callout>
            <Fingerprints values={watch.fingerprints} />
          </>
        )}
        {mayFetch && (
          <div className="flex flex-wrap gap-2">
            {probesOn && (
              <ConfirmDialog
                label={watch ? 'Change the URL or pin' : 'Watch a URL'}
                small
                question="Which address should the portal watch?"
                action={set}
                values={{ entityKey }}
              >
                <SourceFields url={watch?.url} certificate={watch?.certificate} />
              </ConfirmDialog>
            )}
            {watch && (
              <ConfirmDialog
                label="Stop watching"
                small
                question="Stop watching this URL?"
                action={stop}
                values={{ entityKey }}
              >
                <p>The entity stays published, and any draft stays open.</p>
              </ConfirmDialog>
            )}
          </div>
        )}
      </div>
    </Card>
  );
}
