import { because } from '../../model/cause';
import { certificateRule } from './certificate-rule';

export const serialSize = certificateRule(
  {
    id: 'certificate/serial-size',
    only: 'self-signed',
    example: { passes: 'A random serial of 20 octets.', fails: 'A serial of 21 octets.' },
  },
  ({ details, certificate: { serial } }) => {
    const { serialOctets } = details();
    if (serialOctets > 20) return because('serial-too-long', { octets: serialOctets });
    return (
      serialOctets < 8 && {
        cause: because('serial-small', { serial }),
        severity: 'notice',
      }
    );
  },
);
