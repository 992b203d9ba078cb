import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { issueSignInLink, type SignInLink } from '@/lib/auth/sign-in-link';
import { resolvePolicy } from '@/lib/compliance/policy';
import { asJson } from '@/lib/db/as-json';
import { transaction } from '@/lib/db/client';
import { StaffRole } from '@/lib/db/generated/enums';
import { Refusal } from '@/lib/errors';
import { email } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { auditedSettings } from './audited-settings';
import { isSetupToken } from './issue-setup-token';
import { policyInput, toPolicy } from './policy-input';
import { completeSettings, settingsInput } from './settings';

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

export const setUpByLinkInput = setUpInput.extend({ token: z.string() });

export async function setUpByLink(input: z.infer<typeof setUpByLinkInput>): Promise<SignInLink> {
  if (!(await isSetupToken(input.token)))
    throw new Refusal('forbidden', 'This set-up link is not valid, or has been used.');
  return setUp(input);
}
