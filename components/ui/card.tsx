import { clsx } from 'clsx';
import type { ReactNode } from 'react';

interface CardProps {
  id?: string;
  title?: string;
  description?: ReactNode;
  /** Shown at the end of the title's line. */
  aside?: ReactNode;
  /** For tables and lists that reach the card's edges. */
  flush?: boolean;
  children: ReactNode;
}

export function Card({ id, title, description, aside, flush, children }: CardProps): ReactNode {
  return (
    <section id={id} aria-label={title} className="min-w-0 scroll-mt-4 rounded-xl border bg-surface shadow-xs">
      {title && (
        <header className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2 border-b px-5 py-3.5">
          <div className="min-w-0 flex-1 basis-40">
            <h2 className="font-semibold">{title}</h2>
            {description && <p className="mt-0.5 text-sm text-muted">{description}</p>}
          </div>
          {aside}
        </header>
      )}
      <div className={clsx(!flush && 'p-5')}>{children}</div>
    </section>
  );
}
