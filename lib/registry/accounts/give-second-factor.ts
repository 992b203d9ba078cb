import type { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { limit } from '@/lib/auth/rate-limit';
import { unseal } from '@/lib/auth/seal';
import { recoveryDigest, stepOf } from '@/lib/auth/second-factor';
import type { OpenSession } from '@/lib/auth/sessions';
import { db, transaction } from '@/lib/db/client';
import { found, invalidField } from '@/lib/errors';
import type { codeInput } from './set-up-second-factor';

/** Uses up a code from the app, or a recovery code, and says which it was. */
export async function spendCode({ id: userId }: Actor, code: string): Promise<'app' | 'recovery'> {
  await limit('tries of a second factor', userId);
  const digest = recoveryDigest(code);
  const recovered = await db().$executeRaw`
    UPDATE "SecondFactor" SET "recoveryCodes" = array_remove("recoveryCodes", ${digest})
    WHERE "userId" = ${userId}::uuid AND ${digest} = ANY("recoveryCodes")`;
  if (recovered > 0) return 'recovery';

  const { sealed } = found(await db().secondFactor.findUnique({ where: { userId } }), 'second factor');
  const secret = await unseal<string>('second-factor', sealed).catch(() => {
    throw invalidField('code', "The portal's secret has changed, so it cannot check this. Use a recovery code.");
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
