import { because } from '../../model/cause';
import { certificateRule } from './certificate-rule';

export const keyIdentifierIsHash = certificateRule(
  {
    id: 'certificate/key-identifier',
    only: 'self-signed',
    example: { passes: 'subjectKeyIdentifier = hash, in OpenSSL.', fails: 'No subjectKeyIdentifier.' },
  },
  ({ details }) => {
    const { keyIdentifier, keyHash } = details();
    if (keyIdentifier === null) return 'key-identifier-missing';
    return keyIdentifier !== keyHash && because('key-identifier-wrong', { identifier: keyIdentifier.slice(0, 80) });
  },
);
