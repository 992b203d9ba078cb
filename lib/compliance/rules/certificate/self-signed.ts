import { certificateRule } from './certificate-rule';

export const selfSigned = certificateRule(
  {
    id: 'certificate/self-signed',
    example: { passes: 'A certificate that you made with openssl req -x509.', fails: 'One bought for a web server.' },
  },
  ({ certificate }) =>
    !certificate.selfSigned &&
    `This certificate is signed by ${certificate.issuer}, not by its own key. Use a long-lived, self-signed one.`,
);
