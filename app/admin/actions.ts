'use server';

import { addFeed, addFeedInput, removeFeed, removeFeedInput } from '@/lib/publishing/feeds/custom-feeds';
import { addUpstream, addUpstreamInput } from '@/lib/publishing/upstream/add-upstream';
import { changeAnchors, changeAnchorsInput } from '@/lib/publishing/upstream/change-anchors';
import { refetchUpstream, upstreamInput } from '@/lib/publishing/upstream/refetch-upstream';
import { removeUpstream } from '@/lib/publishing/upstream/remove-upstream';
import { erasePerson } from '@/lib/registry/accounts/erase-account';
import { resetSecondFactor } from '@/lib/registry/accounts/remove-second-factor';
import { changePolicy, changePolicyInput } from '@/lib/registry/policy/change-policy';
import { previewPolicy } from '@/lib/registry/policy/preview-policy';
import { profileUploadInput, readProfileUpload } from '@/lib/registry/policy/read-profile-upload';
import { changeDetails } from '@/lib/registry/service-provider/change-details';
import { detailsInput } from '@/lib/registry/service-provider/details';
import { changeLook, lookInput } from '@/lib/registry/settings/change-look';
import { changeSettings } from '@/lib/registry/settings/change-settings';
import { policyInput } from '@/lib/registry/settings/policy-input';
import { settingsInput } from '@/lib/registry/settings/settings';
import { endSessions } from '@/lib/registry/staff/end-sessions';
import { personInput } from '@/lib/registry/staff/person';
import { requireSecondFactor, requireSecondFactorInput } from '@/lib/registry/staff/require-second-factor';
import { setRoles, setRolesInput } from '@/lib/registry/staff/set-roles';
import { action } from '@/lib/web/action';

export const addUpstreamAction = action(addUpstreamInput, addUpstream);
export const refetchUpstreamAction = action(upstreamInput, refetchUpstream);
export const changeAnchorsAction = action(changeAnchorsInput, changeAnchors);
export const removeUpstreamAction = action(upstreamInput, removeUpstream);

export const changeServiceAction = action(detailsInput, changeDetails);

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
export const changeLookAction = action(lookInput, changeLook);
