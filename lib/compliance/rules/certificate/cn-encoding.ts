import { oids } from '@/lib/metadata/certificates/certificate-details';
import { because } from '../../model/cause';
import { certificateRule, subjectParts } from './certificate-rule';

export const cnEncoding = certificateRule(
  {
    id: 'certificate/cn-encoding',
    only: 'self-signed',
    example: { passes: 'The CN is a PrintableString or a UTF8String.', fails: 'The CN is a BMPString.' },
  },
  (key) => {
    const odd = subjectParts(key, oids.commonName).find(({ encoding }) => !/^(printable|utf8)String$/.test(encoding));
    return odd && because('cn-encoding', { encoding: odd.encoding });
  },
);
