import type { ReactNode } from 'react';

interface NarrowPageProps {
  title: string;
  lead?: ReactNode;
  children?: ReactNode;
}

/** A page with one thing to say or ask. */
export function NarrowPage({ title, lead, children }: NarrowPageProps): ReactNode {
  return (
    <div className="mx-auto mt-2 max-w-lg space-y-5 rounded-xl border bg-surface p-6 shadow-xs sm:mt-10 sm:p-8">
      <div>
        <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
        {lead && <p className="mt-2 text-muted">{lead}</p>}
      </div>
      {children}
    </div>
  );
}
