'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { NarrowPage } from '@/components/ui/narrow-page';

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <NarrowPage title="The portal could not show this page" lead="The fault is ours. What you saved before is safe.">
      {error.digest && (
        <p className="text-sm text-muted">
          If it happens again, give the federation this reference: <span className="identifier">{error.digest}</span>
        </p>
      )}
      <Button onClick={() => location.reload()}>Try again</Button>
    </NarrowPage>
  );
}
