import { oids } from '@/lib/metadata/certificates/certificate-details';
import { because } from '../../model/cause';
import { hostOf, isHostName } from '../../model/dns-name';
import { certificateRule, subjectParts } from './certificate-rule';

export const namesHost = certificateRule(
  {
    id: 'certificate/names-host',
    only: 'issued',
    example: { passes: 'CN=sp.example.org for https://sp.example.org/saml', fails: 'CN=*.example.org' },
  },
  (key, { entity }) => {
    const host = hostOf(entity.entityID);
    const names = [
      ...subjectParts(key, oids.commonName),
      ...key.details().altNames.filter(({ type }) => type === 'dNSName'),
    ].map(({ value }) => value.toLowerCase());
    const wildcard = names.find((name) => name.includes('*'));
    if (wildcard) return because('certificate-wildcard', { wildcard });
    return (
      !(isHostName(host) && names.includes(host)) &&
      because('certificate-other-host', { names: [...new Set(names)].join(', ').slice(0, 300) })
    );
  },
);
