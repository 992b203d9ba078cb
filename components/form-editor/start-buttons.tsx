import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { blankEntity } from '@/lib/compliance/form-editor/blank-entity';

export function StartButtons({ onStart }: { onStart: (text: string) => void }): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-center gap-2">
      <p className="w-full text-center text-sm text-muted">No file? Fill in a form instead.</p>
      <Button small onClick={() => onStart(blankEntity('IDPSSODescriptor'))}>
        Start an identity provider
      </Button>
      <Button small onClick={() => onStart(blankEntity('SPSSODescriptor'))}>
        Start a service
      </Button>
    </div>
  );
}
