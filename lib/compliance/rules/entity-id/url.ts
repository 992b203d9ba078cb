import { hostOf, isDnsName } from '../../model/dns-name';
import { entityIdRule } from './entity-id-rule';

export const entityIdIsUrl = entityIdRule(
  { id: 'entity-id/url', fails: 'https://192.0.2.1/saml' },
  (id) => isDnsName(hostOf(id)),
  'entity-id-not-public-url',
);
