import { clsx } from 'clsx';
import { CircleMinus, CirclePlus, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Tabs } from '@/components/ui/tabs';
import type { Change } from '@/lib/metadata/diff/changes';
import type { Area } from '@/lib/metadata/diff/facts';
import type { DiffRow } from '@/lib/metadata/diff/xml-lines';
import type { Comparison } from '@/lib/registry/revisions/compare-revisions';

const headings: Record<Area, string> = {
  keys: 'Keys',
  endpoints: 'Endpoints',
  scopes: 'Scopes',
  categories: 'Categories and feeds',
  attributes: 'Attributes',
  settings: 'Other settings',
  contacts: 'Contacts',
  texts: 'Texts and documents',
};

function Value({ word, value, className }: { word: string; value: string | null; className: string }): ReactNode {
  if (!value) return null;
  return (
    <p className={clsx('identifier mt-1 rounded px-2 py-1 whitespace-pre-line', className)}>
      {word && <span className="font-sans font-medium">{word} </span>}
      {value}
    </p>
  );
}

function ChangeItem({ label, before, after }: Change): ReactNode {
  const both = before !== null && after !== null;
  const [Icon, verb] = both ? [Pencil, 'changed'] : before === null ? [CirclePlus, 'added'] : [CircleMinus, 'removed'];
  return (
    <li className="flex gap-2.5 px-5 py-2.5">
      <Icon aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
      <div className="min-w-0 flex-1">
        <p className="wrap-anywhere">
          {label} was <strong>{verb}</strong>
        </p>
        <Value word={both ? 'Was' : ''} value={before} className="bg-bad-soft" />
        <Value word={both ? 'Now' : ''} value={after} className="bg-good-soft" />
      </div>
    </li>
  );
}

/** The changes must come riskiest first. */
function ChangeList({ changes }: { changes: Change[] }): ReactNode {
  return [...new Set(changes.map(({ area }) => area))].map((area) => (
    <div key={area} className="text-sm">
      <h3 className="bg-sunken px-5 py-1.5 text-xs font-semibold">{headings[area]}</h3>
      <ul className="divide-y">
        {changes
          .filter((change) => change.area === area)
          .map((change, index) => (
            <ChangeItem key={index} {...change} />
          ))}
      </ul>
    </div>
  ));
}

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

function XmlDiff({ rows }: { rows: DiffRow[] }): ReactNode {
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

export function ComparisonCard({ title, comparison }: { title: string; comparison: Comparison | null }): ReactNode {
  if (!comparison) return null;
  const { changes, rows } = comparison;
  const inXml = rows.length > 0 ? <XmlDiff rows={rows} /> : <p className="p-5 text-sm">The metadata is the same.</p>;
  return (
    <Card title={title} description="Riskiest first. Formatting and prefixes are no change." flush>
      {changes.length === 0 ? (
        <p className="p-5 text-sm">Nothing has changed.</p>
      ) : (
        <Tabs
          label={title}
          tabs={[
            { label: 'In words', content: <ChangeList changes={changes} /> },
            { label: 'XML, side by side', content: inXml },
          ]}
        />
      )}
    </Card>
  );
}
