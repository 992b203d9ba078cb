import { entityIdRule } from './entity-id-rule';

/** Counted in UTF-16 code units, as Shibboleth counts. */
export const entityIdShape = entityIdRule(
  { id: 'entity-id/shape', fails: 'https://sso.example.org/my service' },
  (id) => /^\S{1,1024}$/.test(id),
  'entity-id-malformed',
);
