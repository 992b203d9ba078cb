import { because } from '../../model/cause';
import { hostOf } from '../../model/dns-name';
import { certificateRule } from './certificate-rule';

export const altNamesMatch = certificateRule(
  {
    id: 'certificate/alt-names',
    only: 'self-signed',
    example: { passes: 'DNS:sp.example.org, URI:https://sp.example.org/saml', fails: 'DNS:sp.example.org alone.' },
  },
  ({ details }, { entity: { entityID } }) => {
    const host = hostOf(entityID);
    if (!host) return 'alt-names-need-url';
    const { altNames } = details();
    const fits =
      altNames.length === 2 &&
      altNames.some(({ type, value }) => type === 'dNSName' && value.toLowerCase() === host) &&
      altNames.some(({ type, value }) => type === 'uniformResourceIdentifier' && value === entityID);
    if (fits) return false;
    const given = altNames
      .map(({ type, value }) => value || type)
      .join(', ')
      .slice(0, 300);
    return given
      ? because('alt-names-differ', { given, host, entityID })
      : because('alt-names-missing', { host, entityID });
  },
);
