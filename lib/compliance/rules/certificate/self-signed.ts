import { because } from '../../model/cause';
import { certificateRule } from './certificate-rule';

export const selfSigned = certificateRule(
  {
    id: 'certificate/self-signed',
    example: { passes: 'A certificate that you made with openssl req -x509.', fails: 'One bought for a web server.' },
  },
  ({ certificate }) =>
    !certificate.selfSigned && because('certificate-not-self-signed', { issuer: certificate.issuer }),
);
