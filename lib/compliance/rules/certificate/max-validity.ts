import { z } from 'zod';
import { because } from '../../model/cause';
import { configurable } from '../../model/rule';
import { certificateRule, monthsAfter, period } from './certificate-rule';

export const validAtMost = configurable(z.object({ months: z.int().min(1).max(600) }), ({ months }) =>
  certificateRule(
    {
      id: 'certificate/max-validity',
      example: { passes: `It is valid for ${months} months.`, fails: `It is valid for ${months} months and a day.` },
    },
    ({ certificate }) =>
      new Date(certificate.notAfter) > monthsAfter(certificate.notBefore, months) &&
      because('validity-too-long', { ...period(certificate), months }),
  ),
);
