import type { ReactNode } from 'react';
import { day } from '@/lib/text/dates';

const units = [
  ['day', day],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** How long ago, in the largest unit that fits. */
export function Age({ since, now }: { since: Date; now: Date }): ReactNode {
  const elapsed = now.getTime() - since.getTime();
  const [unit, length] = units.find(([, length]) => elapsed >= length) ?? [];
  return (
    <time dateTime={since.toISOString()} title={since.toUTCString()} className="whitespace-nowrap">
      {unit
        ? Math.floor(elapsed / length).toLocaleString('en', { style: 'unit', unit, unitDisplay: 'long' })
        : 'under a minute'}
    </time>
  );
}
