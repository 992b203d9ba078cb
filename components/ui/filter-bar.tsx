import type { ReactNode } from 'react';
import { Button, buttonClass } from './button';
import { Callout } from './callout';
import { Link } from './link';

/** A plain GET form, so that a filtered list has an address to share. */
export function FilterBar({
  path,
  filter,
  problem,
  children,
}: {
  path: string;
  filter: object;
  problem: string | null;
  children: ReactNode;
}): ReactNode {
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
          <Link href={path} className={buttonClass({ variant: 'quiet' })}>
            Clear
          </Link>
        </span>
      </form>
      {problem && <Callout tone="warn">{problem}</Callout>}
    </div>
  );
}
