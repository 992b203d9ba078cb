import { isWebUrl } from '@/lib/metadata/web-url';
import { entityIdRule } from './entity-id-rule';

export const entityIdIsWebUrl = entityIdRule(
  { id: 'entity-id/web-url', fails: 'urn:example:sso' },
  isWebUrl,
  'entity-id-not-url',
);
