import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { type Scope, scopes } from '@/lib/auth/api-tokens';
import { randomToken } from '@/lib/auth/secret';
import { transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { line } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';
import { daysAfter } from '@/lib/text/dates';

const daysAdvice = 'Give 1 to 365 days.';
const scopesAdvice = 'Tick at least one thing that the token may do.';

export const createTokenInput = z.object({
  name: line('Say what the token is for.', 80),
  scopes: z.array(z.enum(Object.keys(scopes) as Scope[]), scopesAdvice).min(1, scopesAdvice),
  days: z.coerce.number(daysAdvice).int(daysAdvice).min(1, daysAdvice).max(365, daysAdvice),
});

/** Returns the token. Only its digest is stored. */
export function createToken(actor: Actor, { name, days, ...input }: z.infer<typeof createTokenInput>): Promise<string> {
  const token = `fedreg_${randomToken()}`;
  const given = { scopes: [...new Set(input.scopes)], expires: daysAfter(new Date(), days) };
  return transaction(async (tx) => {
    const made = await tx.apiToken.create({
      data: { ...given, name, hash: sha256(token), userId: actor.id, secondFactor: actor.hasSecondFactor },
    });
    await audit(tx, actor, 'token.created', {
      after: { token: made.id, scopes: given.scopes, expires: given.expires.toISOString() },
    });
    const body = `The API token "${name}" was created for your account. If that was not you, revoke it and tell an admin.`;
    await queueMail(tx, { to: actor.email, subject: 'A new API token', body, path: '/account' });
    return token;
  });
}
