'use client';

import type { ReactNode } from 'react';
import type { Finding, Report } from '@/lib/compliance/report';
import { MetadataPanes } from './metadata-panes';

/** The normal form, read-only, with the server's findings. */
export function MetadataReview({
  text,
  report,
  uploadFindings,
}: {
  text: string;
  report: Report;
  uploadFindings: Finding[];
}): ReactNode {
  const toolbar = (
    <div className="border-b px-4 py-3">
      <h2 className="font-semibold">Metadata</h2>
      <p className="text-sm text-muted">
        In its normal form. Publication adds RegistrationInfo, and keeps only the granted categories.
      </p>
    </div>
  );
  return (
    <MetadataPanes
      text={text}
      report={report}
      findings={report.findings}
      uploadFindings={uploadFindings}
      toolbar={toolbar}
    />
  );
}
