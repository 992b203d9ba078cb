'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';

export interface NavLink {
  href: string;
  label: string;
  /** The number of tasks that are waiting on that page. */
  count?: number;
}

export function NavLinks({ label, links }: { label: string; links: NavLink[] }): ReactNode {
  const path = usePathname();
  return (
    <nav aria-label={label} className="-mx-2.5 flex flex-wrap gap-0.5">
      {links.map(({ href, label, count }) => (
        <Link
          key={href}
          href={href}
          aria-current={path.startsWith(href) ? 'page' : undefined}
          className="flex items-center gap-1.5 rounded-lg px-2.5 py-1.5 text-sm font-medium text-muted hover:bg-sunken hover:text-ink aria-[current]:bg-accent-soft aria-[current]:text-accent"
        >
          {label}
          {Boolean(count) && (
            <span className="min-w-5 rounded-full bg-accent px-1.5 text-center text-xs leading-5 text-on-accent">
              {count}
              <span className="sr-only"> waiting</span>
            </span>
          )}
        </Link>
      ))}
    </nav>
  );
}
