import { ImageOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { type EntitySummary, inEnglish } from '@/lib/metadata/summary';

/** As people will see the entity when they sign in. Only an embedded logo is shown: nothing loads from another host. */
export function DiscoveryCard({ entity }: { entity: EntitySummary }): ReactNode {
  const embedded = entity.logos.filter(({ url }) => /^data:image\//i.test(url)).sort((a, b) => b.height - a.height)[0];
  return (
    <div className="rounded-lg border bg-canvas p-4">
      <div className="flex items-center gap-4">
        {embedded ? (
          <img src={embedded.url} alt="Logo" className="size-16 shrink-0 rounded-lg bg-white object-contain" />
        ) : (
          <ImageOff aria-hidden className="size-16 shrink-0 rounded-lg bg-sunken p-5 text-muted" />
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
            Logo, not fetched: {url}
          </p>
        ))}
    </div>
  );
}
