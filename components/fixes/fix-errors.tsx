import { type ReactNode, useEffect, useRef } from 'react';
import { Callout } from '@/components/ui/callout';
import { fieldId } from './fix-field';

/** What kept a fix from being applied, by the field's name. It takes the focus at each `attempt`. */
export function FixErrors({ errors, attempt }: { errors: Record<string, string>; attempt: number }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => box.current?.focus(), [attempt]);
  if (Object.keys(errors).length === 0) return null;
  return (
    <Callout tone="bad" role="alert" tabIndex={-1} ref={box}>
      {Object.entries(errors).map(([name, message]) => (
        <p key={name}>
          <button
            type="button"
            className="min-h-6 text-left hover:underline"
            onClick={() => document.getElementById(fieldId(name))?.focus()}
          >
            {message}
          </button>
        </p>
      ))}
    </Callout>
  );
}
