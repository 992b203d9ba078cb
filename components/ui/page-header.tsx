import { ChevronLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from './link';

interface PageHeaderProps {
  title: string;
  back?: { href: string; label: string };
  actions?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, back, actions, children }: PageHeaderProps): ReactNode {
  return (
    <header className="mb-6 flex flex-wrap items-end justify-between gap-4">
      <div className="min-w-0">
        {back && (
          <Link
            href={back.href}
            className="mb-1 -ml-1 inline-flex min-h-6 items-center text-sm text-muted hover:text-ink"
          >
            <ChevronLeft aria-hidden className="size-4 shrink-0" />
            {back.label}
          </Link>
        )}
        <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
        {children && <div className="mt-1 max-w-3xl text-muted">{children}</div>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </header>
  );
}
