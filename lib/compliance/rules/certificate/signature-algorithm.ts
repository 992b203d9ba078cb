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
      return { message: 'This certificate is signed with SHA-1. Use SHA-256 for the next.', severity: 'warning' };
    const name = signatureAlgorithm === sha1WithRsa ? 'SHA-1' : `the algorithm ${signatureAlgorithm}`;
    return `This certificate is signed with ${name}. Make one that is signed with SHA-256 and RSA.`;
  },
);
