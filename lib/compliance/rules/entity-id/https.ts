import { entityIdRule } from './entity-id-rule';

export const entityIdHttps = entityIdRule(
  { id: 'entity-id/https', fails: 'http://sso.example.org/saml' },
  (id) => id.startsWith('https://'),
  'entity-id-not-https',
);
