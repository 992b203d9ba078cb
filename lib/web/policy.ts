import type { Policy } from '@/lib/compliance/policy';
import { defaultProfile } from '@/lib/compliance/profiles';
import { findFederation, policyOf } from '@/lib/registry/settings/get-federation';

/** For the public checker and the rules, which work before set-up too. */
export async function publicPolicy(): Promise<Policy> {
  return policyOf((await findFederation()) ?? { profile: defaultProfile.name, advisoryProfiles: [], profileFiles: [] });
}

/** The federation's own policy or, where another profile is named, that one alone. */
export function policyFor(policy: Policy, profile: string): Policy {
  return profile === policy.profile ? policy : { ...policy, profile, advisoryProfiles: [] };
}
