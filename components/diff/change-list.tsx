import { clsx } from 'clsx';
import { CircleMinus, CirclePlus, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Change } from '@/lib/metadata/diff/changes';
import type { Area } from '@/lib/metadata/diff/facts';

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
export function ChangeList({ changes }: { changes: Change[] }): ReactNode {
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
