import type { ReactNode } from 'react';
import { Time } from '@/components/ui/time';
import type { ListedRevision } from '@/lib/registry/entities/view-history';

/** When a revision was in the feeds. */
export function Listings({ listings }: Pick<ListedRevision, 'listings'>): ReactNode {
  if (listings.length === 0) return 'Never';
  return listings.map(({ id, from, until }) => (
    <p key={id}>
      <Time value={from.createdAt} /> to {until ? <Time value={until.createdAt} /> : 'now'}
    </p>
  ));
}
