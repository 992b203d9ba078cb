import { checkMetadata } from '@/lib/compliance/check-metadata';
import { exportProfile } from '@/lib/compliance/profiles';
import type { Finding } from '@/lib/compliance/model/report';
import type { RevisionContent } from './revision';

/** Why a revision that asks to be offered to other federations cannot be. It stays in the home feeds. */
export async function exportErrors({ xml, submission }: Omit<RevisionContent, 'source'>): Promise<Finding[]> {
  return submission.interfederation
    ? (await checkMetadata(xml, { profile: exportProfile, now: new Date() })).findings
    : [];
}
