import type { ReactNode } from 'react';
import { Callout } from '@/components/ui/callout';

export function PublicationFailure({ cause }: { cause: string | null }): ReactNode {
  if (!cause) return null;
  return (
    <Callout tone="bad" title="The last publication failed">
      <p>{cause}</p>
      <p>The last good feeds stay in service until they expire. The worker tries again every quarter of an hour.</p>
    </Callout>
  );
}
