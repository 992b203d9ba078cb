import type { ReactNode } from 'react';

/** On a narrow screen it scrolls sideways within its card. */
export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: string[];
  children: ReactNode;
}): ReactNode {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto rounded-xl">
      <table className="w-full min-w-xl text-left text-sm [&_:is(td,th)]:px-3 [&_:is(td,th):first-child]:pl-5 [&_:is(td,th):last-child]:pr-5 [&_td]:py-3 [&_td]:align-top">
        <thead>
          <tr className="border-b text-xs text-muted">
            {columns.map((column) => (
              <th key={column} scope="col" className="py-2.5 font-medium whitespace-nowrap">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">{children}</tbody>
      </table>
    </div>
  );
}
