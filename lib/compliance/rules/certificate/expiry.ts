import { z } from 'zod';
import { day } from '@/lib/text/dates';
import { because } from '../../model/cause';
import { keyRemoval } from '../../fixes/rollover';
import { configurable } from '../../model/rule';
import { certificateRule } from './certificate-rule';

/** With 0 days, only an expired certificate fails. The second of notAfter is still within its validity. */
export const notExpiring = configurable(z.object({ days: z.int().min(0) }), ({ days }) =>
  certificateRule(
    {
      id: 'certificate/expiry',
      example: {
        passes: `It is valid for ${days + 10} more days.`,
        fails: days > 0 ? `It is valid for ${days} more days.` : 'It expired yesterday.',
      },
    },
    (key, setting) => {
      const { notAfter } = key.certificate;
      const left = Date.parse(notAfter) - setting.now.getTime();
      if (left < 0)
        return {
          cause: because('certificate-expired', { day: notAfter.slice(0, 10) }),
          fix: keyRemoval(setting, key),
        };
      return days > 0 && left <= days * day && because('certificate-expiring', { day: notAfter.slice(0, 10) });
    },
  ),
);
