import { type Rule } from '../../rule';
import { certificateRule } from './certificate-rule';

export function notExpiring(days: number): Rule {
  return certificateRule(
    'certificate/expiry',
    ({ notAfter }, now) =>
      Date.parse(notAfter) - now.getTime() <= days * 86_400_000 &&
      `This certificate ${new Date(notAfter) < now ? 'expired' : 'expires'} on ${notAfter.slice(0, 10)}. Replace it.`,
  );
}
