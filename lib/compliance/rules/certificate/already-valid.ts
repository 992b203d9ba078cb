import { utcMinute } from '@/lib/text/dates';
import { certificateRule } from './certificate-rule';

export const alreadyValid = certificateRule(
  {
    id: 'certificate/already-valid',
    only: 'self-signed',
    example: { passes: 'It is valid from the day on which its key was made.', fails: 'It is valid from next month.' },
  },
  ({ certificate: { notBefore } }, { now }) =>
    new Date(notBefore) > now &&
    `This certificate is valid only from ${utcMinute(new Date(notBefore))}. Make one that starts when its key is made.`,
);
