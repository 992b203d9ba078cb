import type { ReactNode } from 'react';

const months = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Always UTC, as in metadata. It avoids Intl, whose month names differ between a server and a browser. */
export function Time({ value, dateOnly }: { value: Date | string; dateOnly?: boolean }): ReactNode {
  const date = new Date(value);
  const iso = date.toISOString();
  const day = `${date.getUTCDate()} ${months[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
  const full = `${day}, ${iso.slice(11, 16)} UTC`;
  return (
    <time dateTime={iso} title={dateOnly ? full : undefined} className="whitespace-nowrap">
      {dateOnly ? `${day} UTC` : full}
    </time>
  );
}
