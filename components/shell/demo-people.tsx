import type { ReactNode } from 'react';
import { demoPeople } from '@/lib/demo/people';

function signInPath(role: string, next = ''): string {
  return `/demo/sign-in?${new URLSearchParams({ as: role, next }).toString()}`;
}

export function DemoBar(): ReactNode {
  return (
    <aside aria-label="Demo" className="bg-warn-soft text-sm print:hidden">
      <form method="post" className="mx-auto flex max-w-7xl flex-wrap items-center gap-x-3 px-4 py-1.5 sm:px-6">
        <span className="mr-auto">This is a demo. Its organisations and people are made up.</span>
        <span className="text-muted">Act as</span>
        {Object.entries(demoPeople).map(([role, { label }]) => (
          <button key={role} formAction={signInPath(role)} className="link min-h-6">
            {label}
          </button>
        ))}
      </form>
    </aside>
  );
}

export function DemoPeople({ next }: { next: string }): ReactNode {
  return (
    <form method="post" className="grid gap-2 sm:grid-cols-2">
      {Object.entries(demoPeople).map(([role, { label, does }]) => (
        <button
          key={role}
          formAction={signInPath(role, next)}
          className="rounded-lg border p-3 text-left text-sm hover:border-accent hover:bg-accent-soft"
        >
          <span className="block font-semibold">Sign in as {label.toLowerCase()}</span>
          <span className="text-muted">{does}</span>
        </button>
      ))}
    </form>
  );
}
