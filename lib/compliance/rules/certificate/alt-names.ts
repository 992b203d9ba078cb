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
    if (!host) return 'subjectAltName must hold the entityID as a URL. Use an https URL as the entityID.';
    const { altNames } = details();
    const fits =
      altNames.length === 2 &&
      altNames.some(({ type, value }) => type === 'dNSName' && value.toLowerCase() === host) &&
      altNames.some(({ type, value }) => type === 'uniformResourceIdentifier' && value === entityID);
    const given = altNames.map(({ type, value }) => value || type).join(', ');
    return (
      !fits &&
      `subjectAltName is ${given.slice(0, 300) || 'missing'}. Make a certificate with exactly DNS:${host} and URI:${entityID}.`
    );
  },
);
