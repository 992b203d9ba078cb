import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';

interface Named {
  name: string;
  entityID: string;
}

export function nameOf({ name, entityID }: Named): string {
  return name || entityID || 'New entity';
}

/** An entity in a list: its name as a link, and its entityID below. */
export function EntityName({ entity, href }: { entity: Named; href: string }): ReactNode {
  return (
    <div className="min-w-0">
      <Link href={href} className="font-medium wrap-anywhere text-accent hover:underline">
        {nameOf(entity)}
      </Link>
      {entity.name && <p className="identifier text-muted">{entity.entityID}</p>}
    </div>
  );
}
