'use client';

import type { ReactNode } from 'react';
import { FindingList } from '@/components/findings/finding-list';
import type { Finding, Report } from '@/lib/compliance/model/report';
import { MetadataPanes } from './metadata-panes';

interface MetadataReviewProps {
  text: string;
  report: Report;
  uploadFindings: Finding[];
}

/** The normal form, read-only, with the server's findings. */
export function MetadataReview({ text, report, uploadFindings }: MetadataReviewProps): ReactNode {
  const toolbar = (
    <div className="border-b px-4 py-3">
      <h2 className="font-semibold">Metadata</h2>
      <p className="text-sm text-muted">
        In its normal form. Publication adds RegistrationInfo, and keeps only the granted categories.
      </p>
    </div>
  );
  return (
    <>
      <div className="print:hidden">
        <MetadataPanes
          text={text}
          report={report}
          findings={report.findings}
          uploadFindings={uploadFindings}
          toolbar={toolbar}
        />
      </div>
      {/* The editor holds only the lines in view, so it cannot be printed. */}
      <section aria-label="Record of the metadata" className="order-last hidden space-y-3 print:block">
        <h2 className="font-semibold">Findings</h2>
        <FindingList findings={[...report.findings, ...uploadFindings]} empty="None" />
        <h2 className="font-semibold">Metadata</h2>
        <pre className="font-mono text-[0.625rem] whitespace-pre-wrap wrap-anywhere">{text}</pre>
      </section>
    </>
  );
}
