import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { limit } from '@/lib/auth/rate-limit';
import { unseal } from '@/lib/auth/seal';
import { recoveryDigest, stepOf } from '@/lib/auth/second-factor';
import type { OpenSession } from '@/lib/auth/sessions';
import { db, transaction } from '@/lib/db/client';
import { found, invalidField, RateLimited } from '@/lib/errors';
import { isFirstTime, tell } from '@/lib/mail/tell';
import type { codeInput } from './set-up-second-factor';

/** Someone who guesses codes has passed the first factor, so reaching the limit also warns the person and the admins. */
async function countTry(actor: Actor): Promise<void> {
  try {
    await limit('second-factor-attempts', actor.id);
  } catch (error) {
    if (error instanceof RateLimited)
      await transaction(async (tx) => {
        if (!(await isFirstTime(tx, `guessing ${actor.id} ${new Date().toISOString().slice(0, 10)}`))) return;
        await audit(tx, actor, 'second-factor.guessed', { personId: actor.id });
        const body = `Someone signed in as ${actor.email}, and entered too many codes. If it was a stranger, they have access to that mailbox or its sign-in provider. Secure both, and ask an admin to end the account's sessions.`;
        const email = { subject: 'Someone is guessing a second factor', body, path: '/account' };
        await tell(tx, null, { OR: [{ id: actor.id }, { roles: { has: 'admin' } }] }, email);
      });
    throw error;
  }
}

/** Uses up a code from the app, or a recovery code, and says which it was. */
export async function spendCode(actor: Actor, code: string): Promise<'app' | 'recovery'> {
  const userId = actor.id;
  // Recovery codes are too long to guess, and must work while someone else is guessing.
  const digest = recoveryDigest(code);
  const recovered = await db().$executeRaw`
    UPDATE "SecondFactor" SET "recoveryCodes" = array_remove("recoveryCodes", ${digest})
    WHERE "userId" = ${userId}::uuid AND ${digest} = ANY("recoveryCodes")`;
  if (recovered > 0) return 'recovery';

  await countTry(actor);
  const { sealed } = found(await db().secondFactor.findUnique({ where: { userId } }), 'second factor');
  const secret = await unseal('second-factor', sealed, z.string()).catch(() => {
    throw invalidField('code', "The portal's secret has changed, so it cannot check this code. Use a recovery code.");
  });
  const lastStep = stepOf(secret, code);
  if (lastStep === null) throw invalidField('code', 'This is neither the current code nor an unused recovery code.');
  const { count } = await db().secondFactor.updateMany({
    where: { userId, lastStep: { lt: lastStep } },
    data: { lastStep },
  });
  if (count === 0) throw invalidField('code', 'This code has been used. Wait for the next one.');
  return 'app';
}

export async function giveSecondFactor(session: OpenSession, { code }: z.infer<typeof codeInput>): Promise<void> {
  const by = await spendCode(session.person, code);
  await transaction(async (tx) => {
    await tx.session.updateMany({ where: { tokenHash: session.tokenHash }, data: { secondFactor: true } });
    await audit(tx, session.person, 'second-factor.given', { after: { by } });
  });
}
