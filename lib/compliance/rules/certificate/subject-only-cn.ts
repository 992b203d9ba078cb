import { oids } from '@/lib/metadata/certificates/certificate-details';
import { certificateRule, subjectParts } from './certificate-rule';

export const subjectOnlyCn = certificateRule(
  {
    id: 'certificate/subject-only-cn',
    only: 'self-signed',
    example: { passes: 'CN=sp.example.org', fails: 'C=CH, O=Example, CN=sp.example.org' },
  },
  (key) =>
    (key.details().subject.length !== 1 || subjectParts(key, oids.commonName).length !== 1) &&
    `The subject is "${key.certificate.subject}". Make a certificate whose subject is one CN and nothing else.`,
);
