import { entityIdRule } from './entity-id-rule';
export const entityIdHttps = entityIdRule(
  'entity-id/https',
  (id) => id.startsWith('https://'),
  'does not use https. Change it, unless others already rely on it.',
);
