'use server';

import { addFeed, addFeedInput, removeFeed, removeFeedInput } from '@/lib/publishing/custom-feeds';
import { erasePerson } from '@/lib/registry/accounts/erase-account';
import { resetSecondFactor } from '@/lib/registry/accounts/remove-second-factor';
import { changePolicy, changePolicyInput } from '@/lib/registry/federation/change-policy';
import { changeSettings } from '@/lib/registry/federation/change-settings';
import { policyInput } from '@/lib/registry/federation/policy-input';
import { previewPolicy } from '@/lib/registry/federation/preview-policy';
import { profileUploadInput, readProfileUpload } from '@/lib/registry/federation/read-profile-upload';
import { settingsInput } from '@/lib/registry/federation/settings';
import { endSessions } from '@/lib/registry/staff/end-sessions';
import { personInput } from '@/lib/registry/staff/find-person';
import { requireSecondFactor, requireSecondFactorInput } from '@/lib/registry/staff/require-second-factor';
import { setRoles, setRolesInput } from '@/lib/registry/staff/set-roles';
import { action } from '@/lib/web/action';

export const changeSettingsAction = action(settingsInput, changeSettings);
export const setRolesAction = action(setRolesInput, setRoles);
export const endSessionsAction = action(personInput, endSessions);
export const resetSecondFactorAction = action(personInput, resetSecondFactor);
export const requireSecondFactorAction = action(requireSecondFactorInput, requireSecondFactor);
export const erasePersonAction = action(personInput, erasePerson);
export const readProfileFileAction = action(profileUploadInput, readProfileUpload);
export const previewPolicyAction = action(policyInput, previewPolicy);
export const changePolicyAction = action(changePolicyInput, changePolicy);
export const addFeedAction = action(addFeedInput, addFeed);
export const removeFeedAction = action(removeFeedInput, removeFeed);
