import { builtInProfiles } from '@/lib/compliance/profiles';
import { fedvis } from '@/lib/compliance/profiles/fedvis';

const rows = builtInProfiles.flatMap(({ requirements }) => requirements);

/** All profiles as one, so that a large input is read once and not once for each. */
export const everyRule = {
  ...fedvis,
  requirements: [...new Map(rows.map((row) => [row.id + row.title, row])).values()],
};
