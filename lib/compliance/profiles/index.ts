import { defineProfile, type Profile } from '../profile';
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

/** What an entity must meet to be offered to other federations. */
export const exportProfile = defineProfile({ ...edugain, requirements: exportConditions });
