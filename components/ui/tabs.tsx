'use client';

import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';

/** Fills a flex column, and scrolls the open panel within it. */
export function Tabs({ label, tabs }: { label: string; tabs: { label: string; content: ReactNode }[] }): ReactNode {
  const id = useId();
  const [chosen, setOpen] = useState(0);
  const open = chosen < tabs.length ? chosen : 0;

  function move({ key }: KeyboardEvent): void {
    const target = { ArrowLeft: open + tabs.length - 1, ArrowRight: open + 1, Home: 0, End: tabs.length - 1 }[key];
    if (target === undefined) return;
    setOpen(target % tabs.length);
    document.getElementById(`${id}-${target % tabs.length}`)?.focus();
  }

  return (
    <>
      <div role="tablist" aria-label={label} className="flex shrink-0 flex-wrap gap-x-5 border-b px-4" onKeyDown={move}>
        {tabs.map((tab, index) => (
          <button
            key={tab.label}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={index === open}
            aria-controls={id}
            tabIndex={index === open ? 0 : -1}
            className="-mb-px border-b-2 border-transparent py-2.5 text-sm font-medium text-muted hover:text-ink aria-selected:border-accent aria-selected:text-accent"
            onClick={() => setOpen(index)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div
        key={open}
        id={id}
        role="tabpanel"
        aria-labelledby={`${id}-${open}`}
        tabIndex={0}
        className="relative min-h-0 flex-1 scroll-pt-16 overflow-y-auto -outline-offset-2"
      >
        {tabs[open]?.content}
      </div>
    </>
  );
}
