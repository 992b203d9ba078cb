import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { randomToken } from '@/lib/auth/secret';
import { issueSignInLink, type SignInLink } from '@/lib/auth/sign-in-link';
import { resolvePolicy } from '@/lib/compliance/policy';
import { asJson } from '@/lib/db/as-json';
import { db, transaction } from '@/lib/db/client';
import { StaffRole } from '@/lib/db/generated/enums';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { email } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { findFederation } from './get-federation';
import { policyInput, toPolicy } from './policy-input';
import { auditedSettings, completeSettings, settingsInput } from './settings';

export const setUpInput = settingsInput.extend({ admin: email, ...policyInput.shape });

/** For the operator at a shell, who needs no token. Returns the first admin's sign-in link. */
export async function setUp(input: z.infer<typeof setUpInput>, { demo = false } = {}): Promise<SignInLink> {
  const policy = toPolicy(input);
  const settings = { ...completeSettings(input, resolvePolicy(policy).languages), ...policy };
  const roles = Object.values(StaffRole);
  await transaction(async (tx) => {
    const { count } = await tx.federation.createMany({
      data: { ...settings, profileFiles: asJson(policy.profileFiles), demo },
      skipDuplicates: true,
    });
    if (count === 0) throw new Refusal('conflict', 'This portal is already set up. An admin can change its settings.');
    await tx.setupToken.deleteMany();
    const admin = await tx.user.upsert({
      where: { email: input.admin },
      create: { email: input.admin, roles },
      update: { roles },
    });

    await audit(tx, null, 'federation.set-up', { after: auditedSettings(settings) });
    await audit(tx, null, 'roles.changed', { personId: admin.id, before: { roles: [] }, after: { roles } });
    // The first publication makes the signing key.
    await enqueue(tx, 'publish', {});
  });
  return issueSignInLink(input.admin);
}

/** Null once the portal is set up. Until then each start issues a token, and set-up deletes them all. */
export async function issueSetupToken(): Promise<string | null> {
  if (await findFederation()) return null;
  const token = randomToken();
  await db().setupToken.create({ data: { hash: sha256(token) } });
  return token;
}

export async function isSetupToken(token: string): Promise<boolean> {
  return (await db().setupToken.count({ where: { hash: sha256(token) } })) > 0;
}

export const setUpByLinkInput = setUpInput.extend({ token: z.string() });

export async function setUpByLink(input: z.infer<typeof setUpByLinkInput>): Promise<SignInLink> {
  if (!(await isSetupToken(input.token)))
    throw new Refusal('forbidden', 'This set-up link is not valid, or has been used.');
  return setUp(input);
}
