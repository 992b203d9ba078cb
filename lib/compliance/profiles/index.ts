import type { Profile } from '../profile';
import { safire } from './safire';

export const profiles: Profile[] = [safire];
export const defaultProfile = safire;

export function findProfile(name: string): Profile | undefined {
  return profiles.find((profile) => profile.name === name);
}
