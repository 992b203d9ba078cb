import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import type { DiffRow } from '@/lib/metadata/diff/xml-lines';

function Side({ line, sign, fill }: { line: string | null; sign: string; fill: string }): ReactNode {
  return (
    <td
      className={clsx(
        'py-px pr-2 pl-6 -indent-4 align-top whitespace-pre-wrap wrap-anywhere',
        line !== null && sign && fill,
      )}
    >
      {line !== null && `${sign || ' '} ${line}`}
    </td>
  );
}

export function XmlDiff({ rows }: { rows: DiffRow[] }): ReactNode {
  return (
    <div role="group" aria-label="XML, side by side" tabIndex={0} className="overflow-x-auto">
      <table className="w-full min-w-2xl table-fixed font-mono text-xs">
        <thead className="text-left font-sans text-muted">
          <tr className="*:px-2 *:py-1.5 *:font-medium">
            <th scope="col">Before</th>
            <th scope="col">After</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) =>
            typeof row === 'number' ? (
              <tr key={index}>
                <td colSpan={2} className="bg-sunken py-1 text-center font-sans text-muted">
                  {row} lines are the same
                </td>
              </tr>
            ) : (
              <tr key={index} className="divide-x">
                <Side line={row.left} sign={row.left === row.right ? '' : '−'} fill="bg-bad-soft" />
                <Side line={row.right} sign={row.left === row.right ? '' : '+'} fill="bg-good-soft" />
              </tr>
            ),
          )}
        </tbody>
      </table>
    </div>
  );
}
