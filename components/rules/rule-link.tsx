'use client';

import { createContext, type ReactNode, use } from 'react';

/** The profile that the findings below were made under, where it is not the federation's own. */
export const CheckedProfile = createContext<string | undefined>(undefined);

/** It opens a new tab, so that nothing in the editor is lost. */
export function RuleLink({ requirement, advisory }: { requirement: string; advisory?: string }): ReactNode {
  const checked = use(CheckedProfile);
  const profile = advisory ?? checked;
  return (
    <a
      href={`/rules${profile ? `?profile=${profile}` : ''}#${requirement}`}
      target="_blank"
      className="link inline-block min-h-6 py-1"
    >
      {requirement}
      {advisory && ', advisory'}
    </a>
  );
}
