import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';

export const roleLabels: Record<string, string> = {
  idp: 'Identity provider',
  sp: 'Service',
  aa: 'Attribute authority',
};

export const roleOptions = Object.entries({ '': 'Any', ...roleLabels }).map(([value, label]) => ({ value, label }));

export function RoleBadges({ roles }: { roles: string[] }): ReactNode {
  return (
    <span className="inline-flex flex-wrap gap-1.5">
      {roles.map((role) => (
        <Badge key={role}>{roleLabels[role]}</Badge>
      ))}
    </span>
  );
}
