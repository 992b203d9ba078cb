import type { ReactNode } from 'react';
import { type EntitySummary, inEnglish } from '@/lib/metadata/entity/summary';
import { LinkedLogo } from './linked-logo';

/** As people will see the entity when they sign in. Nothing loads from another host. */
export function DiscoveryCard({ entity }: { entity: EntitySummary }): ReactNode {
  const embedded = entity.logos.filter(({ url }) => /^data:image\//i.test(url)).sort((a, b) => b.height - a.height)[0];
  return (
    <div className="rounded-lg border bg-canvas p-4">
      <div className="flex items-center gap-4">
        {embedded ? (
          <img src={embedded.url} alt="Logo" className="size-16 shrink-0 rounded-lg bg-white object-contain" />
        ) : (
          <LinkedLogo
            address={entity.logos.toSorted((a, b) => b.height - a.height)[0]?.url}
            className="size-16 shrink-0 rounded-lg"
          />
        )}
        <div className="min-w-0 wrap-anywhere">
          <p className="text-base font-semibold">{inEnglish(entity.displayNames) ?? entity.entityID}</p>
          <p className="text-muted">{inEnglish(entity.descriptions) ?? 'No description'}</p>
        </div>
      </div>
      {entity.logos
        .filter(({ url }) => !/^data:image\//i.test(url))
        .map(({ url }, index) => (
          <p key={index} className="mt-2 line-clamp-3 text-xs wrap-anywhere text-muted">
            Logo at {url}
          </p>
        ))}
    </div>
  );
}
