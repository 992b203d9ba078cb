import { defineProfile, type Profile, type Requirement } from './profile';
import { supportsSaml2 } from '../rules/role/saml2';
import { core } from './core';
import { edugain, exportConditions } from './edugain';
import { fedvis } from './fedvis';
import { metadataManagement } from './metadata-management';
import { safire } from './safire';
import { safire2025 } from './safire-2025';
import { saml2int } from './saml2int';
import { switchAai } from './switch';

export const builtInProfiles: Profile[] = [
  safire,
  safire2025,
  fedvis,
  switchAai,
  saml2int,
  metadataManagement,
  edugain,
];

export const defaultProfile = safire;

const only = (requirements: Requirement[]): Profile => defineProfile({ ...edugain, requirements });

/** What an entity must meet to be in any feed. One that does not could cost every member the feed. */
export const feedProfile = only(core.filter(({ noException }) => noException));

/** What an entity must also meet to be exported. No exception applies to it. */
export const exportProfile = only([
  ...core.filter(({ rules }) => rules.includes(supportsSaml2)).map((one) => ({ ...one, rules: [supportsSaml2] })),
  ...exportConditions,
]);

/** What an upstream's entity must meet. EDUGAIN-07 is about what eduGAIN takes from us, and harms no member. */
export const upstreamProfile = only(edugain.requirements.filter(({ id }) => id !== 'EDUGAIN-07'));
