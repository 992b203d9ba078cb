import { entityIdRule } from './entity-id-rule';
export const entityIdAbsolute = entityIdRule(
  'entity-id/absolute',
  (id) => /^[a-z][a-z\d+.-]*:./i.test(id),
  'is not an absolute URI. Use one that starts with https://.',
);
