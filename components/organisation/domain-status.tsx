import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { Domain } from '@/lib/db/generated/client';

export function DomainStanding({ method, provedAt }: Pick<Domain, 'method' | 'provedAt'>): ReactNode {
  if (!provedAt) return <Badge tone="neutral">Not proved</Badge>;
  return (
    <Badge tone="good">
      <span>
        Proved by {method === 'dns' ? 'DNS' : 'file'} on <Time value={provedAt} dateOnly />
      </span>
    </Badge>
  );
}
