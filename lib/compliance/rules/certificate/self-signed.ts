import { certificateRule } from './certificate-rule';

export const selfSigned = certificateRule(
  'certificate/self-signed',
  (certificate) =>
    !certificate.selfSigned &&
    `This certificate is signed by ${certificate.issuer}, not by its own key. Use a long-lived, self-signed one.`,
);
