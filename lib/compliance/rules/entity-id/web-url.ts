import { isWebUrl } from '@/lib/metadata/uris';
import { entityIdRule } from './entity-id-rule';

export const entityIdIsWebUrl = entityIdRule(
  { id: 'entity-id/web-url', fails: 'urn:example:sso' },
  isWebUrl,
  'entity-id-not-url',
);
