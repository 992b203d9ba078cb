import { CircleUser, ShieldCheck } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import { type NavLink, NavLinks } from './nav-links';

interface SiteHeaderProps {
  name: string;
  actor: Actor | null;
  waiting: { submitted: number; approved: number } | null;
}

function linksFor({ actor, waiting }: SiteHeaderProps): NavLink[] {
  const links: NavLink[] = [];
  if (actor && may(actor, 'registry.view')) {
    links.push({
      href: '/staff/requests',
      label: 'Requests',
      count: may(actor, 'request.decide') ? waiting?.submitted : 0,
    });
    if (may(actor, 'request.release'))
      links.push({ href: '/staff/release', label: 'Release', count: waiting?.approved });
    links.push({ href: '/staff/entities', label: 'Entities' });
    if (may(actor, 'audit.view')) links.push({ href: '/admin/audit', label: 'Audit' });
    if (may(actor, 'federation.manage'))
      links.push({ href: '/admin/staff', label: 'Staff' }, { href: '/admin/settings', label: 'Settings' });
  }
  if (actor) links.push({ href: '/organisations', label: 'My organisations' });
  return [...links, { href: '/check', label: 'Check metadata' }, { href: '/rules', label: 'Rules' }];
}

export function SiteHeader(props: SiteHeaderProps): ReactNode {
  const { name, actor } = props;
  return (
    <header className="border-b bg-surface print:hidden">
      <div className="mx-auto flex max-w-7xl flex-wrap items-center gap-x-8 gap-y-2 px-4 py-3 sm:px-6">
        <Link href="/" className="flex min-w-0 items-center gap-2 font-semibold max-lg:flex-1">
          <ShieldCheck aria-hidden className="size-8 shrink-0 rounded-lg bg-accent p-1.5 text-on-accent" />
          <span className="max-w-64 truncate">{name}</span>
        </Link>
        <div className="max-lg:order-last max-lg:w-full lg:flex-1">
          <NavLinks label="Main" links={linksFor(props)} />
        </div>
        {actor ? (
          <Link
            href="/account"
            aria-label={`Account: ${actor.email}`}
            className={buttonClass({ variant: 'quiet', small: true })}
          >
            <CircleUser aria-hidden />
            <span className="max-w-44 truncate max-sm:hidden">{actor.email}</span>
          </Link>
        ) : (
          <Link href="/sign-in" className={buttonClass({ small: true })}>
            Sign in
          </Link>
        )}
      </div>
    </header>
  );
}
