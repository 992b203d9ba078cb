import { because } from '../../model/cause';
import { certificateRule } from './certificate-rule';

const [sha256WithRsa, sha1WithRsa] = ['1.2.840.113549.1.1.11', '1.2.840.113549.1.1.5'];

export const signedWithSha256 = certificateRule(
  {
    id: 'certificate/signature-algorithm',
    only: 'self-signed',
    reads: 'registry',
    example: { passes: 'sha256WithRSAEncryption', fails: 'sha1WithRSAEncryption' },
  },
  ({ certificate: { signatureAlgorithm, fingerprint } }, { registry }) => {
    if (signatureAlgorithm === sha256WithRsa) return false;
    if (signatureAlgorithm === sha1WithRsa && registry?.pastCertificates.some((one) => one.fingerprint === fingerprint))
      return { cause: 'published-certificate-sha1', severity: 'warning' };
    return signatureAlgorithm === sha1WithRsa
      ? 'certificate-sha1'
      : because('certificate-algorithm', { algorithm: signatureAlgorithm });
  },
);
