import type { Prisma } from '@/lib/db/generated/client';
import { confirmationDays } from '@/lib/registry/settings/periods';
import { daysAfter } from '@/lib/text/dates';

/** What staff look for among the registered entities. The dashboard and the list use the same conditions. */
export const entityStates = {
  suspended: 'Suspended',
  'left-out': 'Left out of all feeds',
  'not-exported': 'Left out of the export',
  failing: 'With an error',
  unconfirmed: 'Not confirmed for a year',
  expired: 'A certificate has expired',
  'expires-7': 'Expires within 7 days',
  'expires-30': 'Expires in 8 to 30 days',
  'expires-60': 'Expires in 31 to 60 days',
  'expires-180': 'Expires in 61 to 180 days',
};

export type EntityState = keyof typeof entityStates;

export function stateWhere(state: EntityState, now: Date): Prisma.EntityWhereInput {
  const expires = (from: number, to: number): Prisma.EntityWhereInput => ({
    expiresAt: { gt: daysAfter(now, from), lte: daysAfter(now, to) },
  });
  return {
    suspended: { suspendedAt: { not: null } },
    'left-out': { exclusion: { fromAllFeeds: true } },
    'not-exported': { exclusion: { fromAllFeeds: false } },
    failing: { failing: { isEmpty: false } },
    unconfirmed: { confirmedAt: { lte: daysAfter(now, -confirmationDays) } },
    expired: { expiresAt: { lte: now } },
    'expires-7': expires(0, 7),
    'expires-30': expires(7, 30),
    'expires-60': expires(30, 60),
    'expires-180': expires(60, 180),
  }[state];
}
