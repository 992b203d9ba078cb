import { checkEach, checkMetadata } from '@/lib/compliance/check-metadata';
import { defaultProfile } from '@/lib/compliance/profiles';
import { now } from './now';

export { now };

export const check = (text, options = {}) => checkMetadata(text, { profile: defaultProfile, now, ...options });

export async function checkAll(text, options) {
  const reports = [];
  for await (const report of checkEach(text, options)) reports.push(report);
  return reports;
}
