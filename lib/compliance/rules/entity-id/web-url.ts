import { isWebUrl } from '@/lib/metadata/web-url';
import { entityIdRule } from './entity-id-rule';

export const entityIdIsWebUrl = entityIdRule(
  { id: 'entity-id/web-url', fails: 'urn:example:sso' },
  isWebUrl,
  'is not an http or https URL. Use one at which you can serve the metadata.',
);
