import type { ReactNode } from 'react';
import { Button } from './button';
import { Callout } from './callout';
import { ButtonLink } from './link';

interface FilterBarProps {
  path: string;
  filter: object;
  problem: string | null;
  children: ReactNode;
}

/** A plain GET form, so that a filtered list has an address to share. */
export function FilterBar({ path, filter, problem, children }: FilterBarProps): ReactNode {
  return (
    <div className="mb-4 space-y-3">
      <form
        key={JSON.stringify(filter)}
        role="search"
        action={path}
        className="flex flex-wrap items-end gap-3 *:flex-1 *:basis-36"
      >
        {children}
        <span className="flex flex-none! basis-auto! gap-1">
          <Button type="submit">Filter</Button>
          <ButtonLink href={path} variant="quiet">
            Clear
          </ButtonLink>
        </span>
      </form>
      {problem && <Callout tone="warn">{problem}</Callout>}
    </div>
  );
}
