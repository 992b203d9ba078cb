import type { z } from 'zod';
import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { resolvePolicy } from '@/lib/compliance/policy';
import { asJson } from '@/lib/db/as-json';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { digest } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { lockFederation } from '@/lib/registry/settings/get-federation';
import { policyInput, toPolicy } from '@/lib/registry/settings/policy-input';
import { auditedSettings, completeTranslations, translationsInput } from '@/lib/registry/settings/settings';
import { changeDigest } from './preview-policy';

/** `seen` is the digest from the preview. */
export const changePolicyInput = policyInput.extend({ seen: digest, translations: translationsInput });

/** Registered entities stay in the feeds. The new policy decides each request from now on. */
export function changePolicy(actor: Actor, input: z.infer<typeof changePolicyInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const federation = await lockFederation(tx);
    const policy = toPolicy(input);
    if (changeDigest(federation, policy) !== input.seen)
      throw new Refusal('conflict', 'The policy or your change differs from the preview. Preview the effects again.');
    const translations = completeTranslations(
      { translations: input.translations, practiceStatementUrl: federation.practiceStatementUrl ?? undefined },
      resolvePolicy(policy).languages,
    );
    const changed = changes(auditedSettings(federation), auditedSettings({ ...federation, ...policy, translations }));
    if (!changed) return;

    await tx.federation.updateMany({ data: { ...policy, profileFiles: asJson(policy.profileFiles), translations } });
    await audit(tx, actor, 'profile.changed', changed);
    await enqueue(tx, 'publish', {});
  });
}
