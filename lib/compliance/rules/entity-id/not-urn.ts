import { entityIdRule } from './entity-id-rule';

export const newEntityIdIsNoUrn = entityIdRule(
  { id: 'entity-id/not-urn', fails: 'urn:example:sso' },
  (id, { registry }) => !/^urn:/i.test(id) || Boolean(registry?.registered),
  'entity-id-urn',
);
