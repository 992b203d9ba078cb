import { oids } from '@/lib/metadata/certificates/certificate-details';
import { because } from '../../model/cause';
import { certificateRule, subjectParts } from './certificate-rule';

export const subjectOnlyCn = certificateRule(
  {
    id: 'certificate/subject-only-cn',
    only: 'self-signed',
    example: { passes: 'CN=sp.example.org', fails: 'C=CH, O=Example, CN=sp.example.org' },
  },
  (key) =>
    (key.details().subject.length !== 1 || subjectParts(key, oids.commonName).length !== 1) &&
    because('subject-not-only-cn', { subject: key.certificate.subject }),
);
