import { utcMinute } from '@/lib/text/dates';
import { because } from '../../model/cause';
import { certificateRule } from './certificate-rule';

export const alreadyValid = certificateRule(
  {
    id: 'certificate/already-valid',
    only: 'self-signed',
    example: { passes: 'It is valid from the day on which its key was made.', fails: 'It is valid from next month.' },
  },
  ({ certificate: { notBefore } }, { now }) =>
    new Date(notBefore) > now && because('certificate-not-yet-valid', { from: utcMinute(new Date(notBefore)) }),
);
