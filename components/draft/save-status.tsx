import { CloudAlert, CloudCheck, CloudUpload } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import type { DraftState, DraftStore } from './draft-store';

export function SaveStatus({ saved, failure }: DraftState): ReactNode {
  const [Icon, words] = saved
    ? [CloudCheck, 'Draft saved']
    : failure
      ? [CloudAlert, 'Not saved']
      : [CloudUpload, 'Saving…'];
  return (
    <p className="flex items-center gap-1.5 text-sm text-muted">
      <Icon aria-hidden className="size-4" />
      {words}
    </p>
  );
}

export function SaveFailure({ state: { failure }, store }: { state: DraftState; store: DraftStore }): ReactNode {
  if (!failure) return null;
  return (
    <Callout tone="bad" role="alert" title="Your last changes are not saved">
      <p>{failure.message}</p>
      {failure.code === 'conflict' && (
        <div className="flex flex-wrap gap-2 pt-1">
          <Button small onClick={() => void store.reload('mine')}>
            Keep what is on this page
          </Button>
          <Button small onClick={() => void store.reload('theirs')}>
            Load the other version
          </Button>
        </div>
      )}
    </Callout>
  );
}
