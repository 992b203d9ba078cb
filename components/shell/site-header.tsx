import { CircleUser, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink, Link } from '@/components/ui/link';
import type { Actor } from '@/lib/auth/actor';
import { may, type Permission } from '@/lib/auth/permissions';
import { type NavLink, NavLinks } from './nav-links';

interface SiteHeaderProps {
  name: string;
  logoDigest?: string | null;
  actor: Actor | null;
  /** Null for whoever is not staff. */
  waiting: { submitted: number; approved: number; organisations: number; emails: number } | null;
}

const publicLinks = [
  { href: '/check', label: 'Check metadata' },
  { href: '/rules', label: 'Rules' },
  { href: '/directory', label: 'Directory' },
];

function staffLinks(actor: Actor, waiting: NonNullable<SiteHeaderProps['waiting']>): NavLink[] {
  const decides = may(actor, 'request.decide');
  const links: (NavLink & { needs?: Permission })[] = [
    { href: '/staff/dashboard', label: 'Dashboard' },
    { href: '/staff/requests', label: 'Requests', count: decides ? waiting.submitted : 0 },
    { href: '/staff/release', label: 'Release', count: waiting.approved, needs: 'request.release' },
    { href: '/staff/entities', label: 'Entities' },
    { href: '/staff/organisations', label: 'Organisations', count: decides ? waiting.organisations : 0 },
    { href: '/staff/emails', label: 'Undelivered emails', count: waiting.emails },
    { href: '/admin/audit', label: 'Audit', needs: 'audit.view' },
    { href: '/admin/staff', label: 'Staff', needs: 'federation.manage' },
    { href: '/admin/settings', label: 'Settings', needs: 'federation.manage' },
  ];
  return links.filter(({ needs }) => !needs || may(actor, needs));
}

export function SiteHeader({ name, logoDigest, actor, waiting }: SiteHeaderProps): ReactNode {
  const own = actor ? [{ href: '/organisations', label: 'My organisations' }] : [];
  return (
    <header className="border-b bg-surface print:hidden">
      <div className="mx-auto flex max-w-7xl flex-wrap items-center gap-x-8 gap-y-2 px-4 py-3 sm:px-6">
        <Link href="/" className="flex min-w-0 items-center gap-2 font-semibold max-lg:flex-1">
          {logoDigest ? (
            <img src={`/logo?${logoDigest}`} alt="" className="h-8 max-w-32 shrink-0 rounded bg-white object-contain" />
          ) : (
            <ShieldCheck aria-hidden className="size-8 shrink-0 rounded-lg bg-accent p-1.5 text-on-accent" />
          )}
          <span className="max-w-64 truncate">{name}</span>
        </Link>
        <div className="max-lg:order-last max-lg:w-full lg:flex-1">
          <NavLinks label="Main" links={[...own, ...publicLinks]} />
        </div>
        {actor ? (
          <ButtonLink href="/account" aria-label={`Account: ${actor.email}`} variant="quiet" small>
            <CircleUser aria-hidden />
            <span className="max-w-44 truncate max-sm:hidden">{actor.email}</span>
          </ButtonLink>
        ) : (
          <ButtonLink href="/sign-in" small>
            Sign in
          </ButtonLink>
        )}
      </div>
      {actor && waiting && (
        <div className="border-t">
          <div className="mx-auto max-w-7xl px-4 py-1.5 sm:px-6">
            <NavLinks label="Staff" links={staffLinks(actor, waiting)} />
          </div>
        </div>
      )}
    </header>
  );
}
