import type { ReactNode } from 'react';
import { pageSize } from '@/lib/registry/page';
import { buttonClass } from './button';
import { Link } from './link';

export function Pager({
  page,
  total,
  href,
}: {
  page: number;
  total: number;
  href: (page: number) => string;
}): ReactNode {
  if (total <= pageSize && page === 1) return null;
  const pages = Math.max(1, Math.ceil(total / pageSize));
  return (
    <nav aria-label="Pages" className="mt-4 flex items-center justify-end gap-2 text-sm">
      <span className="mr-auto text-muted">
        Page {page} of {pages}, {total.toLocaleString('en')} in all
      </span>
      {page > 1 && (
        <Link href={href(Math.min(page - 1, pages))} className={buttonClass({ small: true })}>
          Previous
        </Link>
      )}
      {page < pages && (
        <Link href={href(page + 1)} className={buttonClass({ small: true })}>
          Next
        </Link>
      )}
    </nav>
  );
}
