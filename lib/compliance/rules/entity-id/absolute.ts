import { entityIdRule } from './entity-id-rule';

export const entityIdAbsolute = entityIdRule(
  { id: 'entity-id/absolute', fails: 'sso.example.org' },
  (id) => /^[a-z][a-z\d+.-]*:./i.test(id),
  'entity-id-not-absolute',
);
