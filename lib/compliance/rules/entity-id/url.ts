import { isWebUrl } from '@/lib/metadata/web-url';
import { isDnsName } from '../url/dns-name';
import { entityIdRule } from './entity-id-rule';
export const entityIdIsUrl = entityIdRule(
  'entity-id/url',
  (id) => isWebUrl(id) && isDnsName(new URL(id).hostname),
  'is not an http or https URL on a public DNS name. Use one in your own domain.',
);
