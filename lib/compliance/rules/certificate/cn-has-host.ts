import { oids } from '@/lib/metadata/certificates/certificate-details';
import { because } from '../../model/cause';
import { hostOf, isHostName } from '../../model/dns-name';
import { certificateRule, subjectParts } from './certificate-rule';

export const cnHasHost = certificateRule(
  {
    id: 'certificate/cn-has-host',
    only: 'self-signed',
    example: { passes: 'CN=sp.example.org for https://sp.example.org/saml', fails: 'CN=*.example.org' },
  },
  (key, { entity }) => {
    const host = hostOf(entity.entityID);
    const name = subjectParts(key, oids.commonName)[0]?.value ?? '';
    if (!isHostName(host)) return 'cn-needs-host';
    if (Array.from(name).length > 64) return because('cn-too-long', { name: name.slice(0, 200) });
    // The CN may say more, but the host must stand there whole: sp.example.org.evil.test does not include it.
    const words = name.toLowerCase().split(/[^a-z\d*._-]+/);
    return (name.includes('*') || !words.includes(host)) && because('cn-without-host', { name, host });
  },
);
