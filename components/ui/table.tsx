import { Children, cloneElement, isValidElement, type ReactNode } from 'react';

/** Gives each cell of a row the name of its column. */
function labelled(row: ReactNode, columns: string[]): ReactNode {
  if (!isValidElement<{ children: ReactNode }>(row)) return row;
  const cells = Children.toArray(row.props.children).map((cell, index) =>
    isValidElement<{ 'data-column'?: string }>(cell) && index > 0
      ? cloneElement(cell, { 'data-column': columns[index] })
      : cell,
  );
  return cloneElement(row, {}, cells);
}

interface TableProps {
  label: string;
  columns: string[];
  children: ReactNode;
}

/** On a narrow screen its cells stand one below the other. */
export function Table({ label, columns, children }: TableProps): ReactNode {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto rounded-xl">
      <table className="w-full text-left text-sm max-sm:stacked sm:[&_:is(td,th)]:px-3 sm:[&_:is(td,th):first-child]:pl-5 sm:[&_:is(td,th):last-child]:pr-5 sm:[&_td]:py-3 [&_td]:align-top">
        <thead>
          <tr className="border-b text-xs text-muted">
            {columns.map((column) => (
              <th key={column} scope="col" className="py-2.5 font-medium whitespace-nowrap">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">{Children.map(children, (row) => labelled(row, columns))}</tbody>
      </table>
    </div>
  );
}
