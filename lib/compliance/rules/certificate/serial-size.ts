import { certificateRule } from './certificate-rule';

export const serialSize = certificateRule(
  {
    id: 'certificate/serial-size',
    only: 'self-signed',
    example: { passes: 'A random serial of 20 octets.', fails: 'A serial of 21 octets.' },
  },
  ({ details, certificate: { serial } }) => {
    const { serialOctets } = details();
    if (serialOctets > 20) return `The serial has ${serialOctets} octets. Make a certificate with at most 20.`;
    return (
      serialOctets < 8 && {
        message: `The serial ${serial} is small. Give your next certificate a random one of at least 8 octets.`,
        severity: 'notice',
      }
    );
  },
);
