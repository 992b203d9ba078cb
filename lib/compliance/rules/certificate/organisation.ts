import { oids } from '@/lib/metadata/certificates/certificate-details';
import { because } from '../../model/cause';
import { certificateRule, subjectParts } from './certificate-rule';

export const namesOrganisation = certificateRule(
  {
    id: 'certificate/organisation',
    only: 'issued',
    example: { passes: 'O=Example University, CN=sp.example.org', fails: 'CN=sp.example.org' },
  },
  (key) =>
    subjectParts(key, oids.organisation).length === 0 &&
    because('subject-without-organisation', { subject: key.certificate.subject }),
);
