import type { ReactNode } from 'react';

const views = ['Form', 'XML'] as const;

export type View = (typeof views)[number];

export function ViewSwitch({ view, onChange }: { view: View; onChange: (view: View) => void }): ReactNode {
  return (
    <div role="group" aria-label="View" className="flex rounded-lg bg-sunken p-0.5">
      {views.map((one) => (
        <button
          key={one}
          type="button"
          aria-pressed={one === view}
          className="min-h-7 rounded-md border border-transparent px-3 text-sm font-medium text-muted hover:text-ink aria-pressed:border-line-strong aria-pressed:bg-surface aria-pressed:text-ink"
          onClick={() => onChange(one)}
        >
          {one}
        </button>
      ))}
    </div>
  );
}
