import { certificateRule } from './certificate-rule';

export const keyIdentifierIsHash = certificateRule(
  {
    id: 'certificate/key-identifier',
    only: 'self-signed',
    example: { passes: 'subjectKeyIdentifier = hash, in OpenSSL.', fails: 'No subjectKeyIdentifier.' },
  },
  ({ details }) => {
    const { keyIdentifier, keyHash } = details();
    return (
      keyIdentifier !== keyHash &&
      `subjectKeyIdentifier is ${keyIdentifier?.slice(0, 80) ?? 'missing'}. Make a certificate in which it is the SHA-1 of the public key.`
    );
  },
);
