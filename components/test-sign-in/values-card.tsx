'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Fact, Facts } from '@/components/ui/facts';
import type { ShownValues } from '@/lib/registry/test-sign-in/shown-values';
import { type Action, call } from '@/lib/web/action-result';

const prefix = '#values=';

interface ValuesCardProps {
  requestId: string;
  action: Action<ShownValues | null>;
}

/** Opens the values that are sealed in the address, and takes them out of it. */
export function ValuesCard({ requestId, action }: ValuesCardProps): ReactNode {
  const [open] = useState(() => action);
  const [shown, show] = useState<ShownValues | null>();
  useEffect(() => {
    if (!location.hash.startsWith(prefix)) return;
    void call(open, { requestId, sealed: location.hash.slice(prefix.length) }).then((result) => {
      history.replaceState(null, '', location.pathname);
      show(result.ok ? result.value : null);
    });
    // A browser keeps a page that it leaves, for its Back button.
    const forget = (): void => show(undefined);
    window.addEventListener('pagehide', forget);
    return () => window.removeEventListener('pagehide', forget);
  }, [open, requestId]);

  if (shown === undefined) return null;
  if (!shown) return <Callout tone="info">The values can no longer be shown. Sign in again to see them.</Callout>;
  return (
    <Card title="The values that came" description="Only you see them, and only now. The portal does not store them.">
      <Facts>
        {shown.rows.map(([label, value], index) => (
          <Fact key={index} label={label}>
            <span className="wrap-anywhere">{value}</span>
          </Fact>
        ))}
      </Facts>
      {shown.more > 0 && <p className="mt-3 text-sm text-muted">There was no room to show {shown.more} more.</p>}
    </Card>
  );
}
