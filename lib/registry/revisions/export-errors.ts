import { checkMetadata } from '@/lib/compliance/check-metadata';
import type { Finding } from '@/lib/compliance/model/report';
import { exportProfile } from '@/lib/compliance/profiles';
import type { RevisionContent } from './revision';

/** The errors that keep a revision out of the export that it asks for. It stays in the federation's own feeds. */
export async function exportErrors({ xml, submission }: Omit<RevisionContent, 'source'>): Promise<Finding[]> {
  return submission.interfederation
    ? (await checkMetadata(xml, { profile: exportProfile, now: new Date() })).findings
    : [];
}
