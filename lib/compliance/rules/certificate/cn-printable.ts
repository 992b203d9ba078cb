import { oids } from '@/lib/metadata/certificates/certificate-details';
import { certificateRule, subjectParts } from './certificate-rule';

export const cnPrintable = certificateRule(
  {
    id: 'certificate/cn-printable',
    only: 'self-signed',
    example: { passes: 'sp.example.org as a PrintableString.', fails: 'sp.example.org as a UTF8String.' },
  },
  (key) =>
    subjectParts(key, oids.commonName).some(
      ({ encoding, value }) => encoding === 'utf8String' && /^[a-z\d '()+,./:=?-]*$/i.test(value),
    ) && 'cn-not-printable',
);
