import { checkMetadata } from '@/lib/compliance/check-metadata';
import { defaultProfile } from '@/lib/compliance/profiles';
import { now } from './now';

export { now };

export const check = (text, options = {}) => checkMetadata(text, { profile: defaultProfile, now, ...options });
