import { checkMetadata } from '@/lib/compliance/check-metadata';
import { defaultProfile } from '@/lib/compliance/profiles';

export const now = new Date('2027-01-15T00:00:00Z');

export const check = (text, options = {}) => checkMetadata(text, { profile: defaultProfile, now, ...options });
