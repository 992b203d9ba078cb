import type { ReactNode } from 'react';
import { Link } from './link';

export interface Bar {
  label: string;
  note?: string;
  count: number;
  /** The list of what it counts. */
  href: string;
}

interface BarChartProps {
  bars: Bar[];
  full?: number;
}

/** A list of links, so that it reads as well without the bars. `full` is the count that fills a bar. */
export function BarChart({ bars, full = Math.max(...bars.map(({ count }) => count)) }: BarChartProps): ReactNode {
  return (
    <ul className="-m-2 text-sm">
      {bars.map(({ label, note, count, href }) => (
        <li key={href}>
          <Link href={href} prefetch={false} className="block rounded-lg p-2 hover:bg-sunken">
            <span className="flex justify-between gap-4">
              <span className="min-w-0">
                {label} {note && <span className="text-muted">{note}</span>}
              </span>
              <span className="font-semibold tabular-nums">{count.toLocaleString('en')}</span>
            </span>
            <svg aria-hidden className="mt-1 h-2 w-full rounded-full bg-line">
              <rect width={`${count && Math.max(1, (100 * count) / full)}%`} height="100%" className="fill-accent" />
            </svg>
          </Link>
        </li>
      ))}
    </ul>
  );
}
