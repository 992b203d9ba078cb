import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DocumentInfo } from '@/lib/registry/organisations/documents/list-documents';

function formatSize(bytes: number): string {
  return bytes < 1024 * 1024 ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / 1024 / 1024).toFixed(1)} MB`;
}

export function DocumentLink({ document }: { document: DocumentInfo }): ReactNode {
  return (
    <span className="flex min-w-0 items-start gap-1.5 text-sm">
      <FileText aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
      <span className="min-w-0">
        <a href={`/documents/${document.id}`} className="link wrap-anywhere">
          {document.fileName}
        </a>{' '}
        <span className="whitespace-nowrap text-muted">{formatSize(document.size)}</span>
      </span>
    </span>
  );
}
