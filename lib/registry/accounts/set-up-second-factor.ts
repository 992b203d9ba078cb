import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { seal, unseal } from '@/lib/auth/seal';
import { newRecoveryCodes, newTotpSecret, recoveryDigest, stepOf } from '@/lib/auth/second-factor';
import type { OpenSession } from '@/lib/auth/sessions';
import { transaction } from '@/lib/db/client';
import { invalidField, Refusal } from '@/lib/errors';
import { line, text } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';
import { getFederation } from '@/lib/registry/settings/get-federation';

export interface Offer {
  secret: string;
  uri: string;
  /** The sealed secret, which comes back with the first code. Nothing is stored until then. */
  sealed: string;
}

const century = 100 * 365 * 86_400;

export async function offerSecondFactor({ person, tokenHash }: OpenSession): Promise<Offer> {
  const offer = newTotpSecret((await getFederation()).name, person.email);
  return { ...offer, sealed: await seal(`offer.${tokenHash}`, offer.secret, 3600) };
}

export const codeInput = z.object({ code: line('Enter the code.', 40) });
export const setUpSecondFactorInput = codeInput.extend({ sealed: text(2000) });

/** Returns the recovery codes. The person's other sessions must now give a code too. */
export async function setUpSecondFactor(
  { person, tokenHash }: OpenSession,
  input: z.infer<typeof setUpSecondFactorInput>,
): Promise<string[]> {
  const secret = await unseal(`offer.${tokenHash}`, input.sealed, z.string()).catch(() => {
    throw new Refusal('conflict', 'This page has been open too long. Load it again, and scan the new code.');
  });
  const lastStep = stepOf(secret, input.code);
  if (lastStep === null) throw invalidField('code', 'This is not the code that the app shows now for this key.');
  const codes = newRecoveryCodes();
  const sealed = await seal('second-factor', secret, century);
  return transaction(async (tx) => {
    const { count } = await tx.secondFactor.createMany({
      data: { userId: person.id, sealed, lastStep, recoveryCodes: codes.map(recoveryDigest) },
      skipDuplicates: true,
    });
    if (count === 0) throw new Refusal('conflict', 'You already have a second factor.');
    await tx.session.updateMany({ where: { userId: person.id }, data: { secondFactor: false } });
    await tx.session.updateMany({ where: { tokenHash }, data: { secondFactor: true } });
    await audit(tx, person, 'second-factor.added', { personId: person.id });
    const body = 'A second factor was set up for your account. If that was not you, tell an admin at once.';
    await queueMail(tx, { to: person.email, subject: 'A second factor was set up', body, path: '/account' });
    return codes;
  });
}
