import { z } from 'zod';
import { because } from '../../model/cause';
import { configurable } from '../../model/rule';
import { certificateRule, monthsAfter, period } from './certificate-rule';

export const validLongerThan = configurable(z.object({ months: z.int().min(1).max(600) }), ({ months }) => {
  const span = months === 12 ? 'a year' : `${months} months`;
  return certificateRule(
    {
      id: 'certificate/validity',
      example: { passes: `It is valid for ${months + 1} months.`, fails: `It is valid for exactly ${span}.` },
    },
    // The period includes the second of notAfter, so one that ends on the anniversary exceeds a year.
    ({ certificate }) =>
      new Date(certificate.notAfter) < monthsAfter(certificate.notBefore, months) &&
      because('validity-too-short', { ...period(certificate), months }),
  );
});
