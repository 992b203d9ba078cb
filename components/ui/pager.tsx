import type { ReactNode } from 'react';
import { pageSize } from '@/lib/registry/page';
import { ButtonLink } from './link';

interface PagerProps {
  page: number;
  total: number;
  href: (page: number) => string;
}

export function Pager({ page, total, href }: PagerProps): ReactNode {
  if (total <= pageSize && page === 1) return null;
  const pages = Math.max(1, Math.ceil(total / pageSize));
  return (
    <nav aria-label="Pages" className="mt-4 flex items-center justify-end gap-2 text-sm">
      <span className="mr-auto text-muted">
        Page {page} of {pages}, {total.toLocaleString('en')} in all
      </span>
      {page > 1 && (
        <ButtonLink href={href(Math.min(page - 1, pages))} small>
          Previous
        </ButtonLink>
      )}
      {page < pages && (
        <ButtonLink href={href(page + 1)} small>
          Next
        </ButtonLink>
      )}
    </nav>
  );
}
