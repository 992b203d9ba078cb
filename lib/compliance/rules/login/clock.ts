import { z } from 'zod';
import { because } from '../../model/cause';
import { assertionRule, failed, passed } from '../../evidence/login-rule';
import { configurable } from '../../model/rule';

/** The offset includes the response's way through the browser, so `seconds` is far more than NTP needs. */
export const clockWithin = configurable(z.object({ seconds: z.int().positive() }), ({ seconds }) =>
  assertionRule(
    {
      id: 'login/clock',
      example: {
        passes: 'A response is dated a second before it arrives.',
        fails: `A response is dated ${seconds + 1} seconds after it arrives.`,
      },
    },
    ({ clockOffsetSeconds: offset, at }) => {
      if (Math.abs(offset) <= seconds) return [passed('clock', `The clock is within ${seconds} seconds.`, at)];
      return [
        failed('clock', offset > 0 ? because('clock-ahead', { seconds }) : because('clock-behind', { seconds }), at),
      ];
    },
  ),
);
