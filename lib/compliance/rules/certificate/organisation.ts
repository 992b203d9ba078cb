import { oids } from '@/lib/metadata/certificates/certificate-details';
import { certificateRule, subjectParts } from './certificate-rule';

export const namesOrganisation = certificateRule(
  {
    id: 'certificate/organisation',
    only: 'issued',
    example: { passes: 'O=Example University, CN=sp.example.org', fails: 'CN=sp.example.org' },
  },
  (key) =>
    subjectParts(key, oids.organisation).length === 0 &&
    `The subject "${key.certificate.subject}" has no O. Get a certificate with your legal name, or make a self-signed one.`,
);
