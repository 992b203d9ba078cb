import { keepCuratedParts, lackingCuratedParts } from '@/lib/metadata/edit/keep-curated';

/** The fresh text, with all that people wrote into the published one and software does not export. */
export function withCurated(published: string, fresh: string): string {
  return keepCuratedParts(
    published,
    fresh,
    lackingCuratedParts(published, fresh).map(({ id }) => id),
  );
}
