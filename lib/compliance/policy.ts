import { defineProfile, type Profile, type Requirement } from './profiles/profile';
import { buildProfile } from './profile-file/build';
import type { ProfileFile } from './profile-file/schema';
import { builtInProfiles } from './profiles';

/** What a federation holds its entities to, as plain JSON: it is stored, and sent to the browser. */
export interface Policy {
  /** The name of the binding profile. */
  profile: string;
  advisoryProfiles: string[];
  profileFiles: ProfileFile[];
}

/** The built-in profiles, and then the operator's own. */
export function availableProfiles({ profileFiles }: Pick<Policy, 'profileFiles'>): Profile[] {
  return [...builtInProfiles, ...profileFiles.map(buildProfile)];
}

function demands({ id, level, levelForServices, rules }: Requirement): string {
  return JSON.stringify([id, level, levelForServices, rules.map((rule) => [rule.id, rule.options?.values])]);
}

/** Of each advisory profile, what the metadata can show and the profiles before it do not already ask. */
function withAdvice(binding: Profile, advisory: Profile[]): Profile {
  const requirements = [...binding.requirements];
  const asked = new Set(requirements.map(demands));
  for (const { name, requirements: rows } of advisory) {
    for (const row of rows.filter((one) => !asked.has(demands(one)))) {
      asked.add(demands(row));
      // The form has no place for what an advisory profile would ask.
      const rules = row.rules.filter(({ asks, needs }) => needs !== 'form' && !asks);
      if (rules.length > 0) requirements.push({ ...row, rules, advisory: name });
    }
  }
  return defineProfile({ ...binding, requirements });
}

/** The one profile that the checks run: the binding one, with the advice of the others. */
export function resolvePolicy(policy: Policy): Profile {
  const available = availableProfiles(policy);
  function find(name: string): Profile {
    const profile = available.find((one) => one.name === name);
    if (!profile) throw new Error(`The profile "${name}" does not exist in this version.`);
    return profile;
  }
  return withAdvice(find(policy.profile), policy.advisoryProfiles.map(find));
}
