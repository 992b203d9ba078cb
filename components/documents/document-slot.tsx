'use client';

import { clsx } from 'clsx';
import { LoaderCircle, Upload } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState, useTransition } from 'react';
import { Button } from '@/components/ui/button';
import { FieldError } from '@/components/ui/field';
import { FileButton } from '@/components/ui/file-button';
import { documentBytes, tooLarge } from '@/lib/registry/organisations/documents/limit';
import type { DocumentInfo } from '@/lib/registry/organisations/documents/list-documents';
import { type Action, type ActionResult, call } from '@/lib/web/action-result';
import { DocumentLink } from './document-link';

export interface DocumentActions {
  addDocument: Action<DocumentInfo>;
  removeDocument: Action;
}

interface DocumentSlotProps {
  label: string;
  help: string;
  slot: { organisationId: string; requestId?: string; kind: string; subject?: string };
  document: DocumentInfo | undefined;
  actions: DocumentActions;
  /** Without it, the page is loaded again after a change. */
  onChange?: (document: DocumentInfo | undefined) => void;
}

/** One document that the federation asks for. A chosen or dropped file is stored at once. */
export function DocumentSlot({ label, help, slot, document, actions, onChange }: DocumentSlotProps): ReactNode {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const [error, setError] = useState('');

  function change<Value>(
    request: Promise<ActionResult<Value>>,
    outcome: (value: Value) => DocumentInfo | undefined,
  ): void {
    setError('');
    startTransition(async () => {
      const result = await request;
      if (!result.ok) setError(result.message);
      else if (onChange) onChange(outcome(result.value));
      else startTransition(() => router.refresh());
    });
  }

  function upload(file: File | undefined): void {
    if (!file) return;
    if (file.size > documentBytes) setError(tooLarge(file.name));
    else change(call(actions.addDocument, { ...slot, file }), (added) => added);
  }

  return (
    <div
      className={clsx('rounded-lg border p-4', !document && 'border-dashed border-line-strong')}
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        upload(event.dataTransfer.files[0]);
      }}
    >
      <div className="flex flex-wrap items-center gap-x-2 gap-y-3">
        <div className="min-w-0 flex-1 basis-52 space-y-0.5 text-sm">
          <p className="font-medium">{label}</p>
          {document ? (
            <DocumentLink document={document} />
          ) : (
            <p className="text-muted">{help} PDF, PNG or JPEG, up to 20 MB.</p>
          )}
        </div>
        <FileButton small accept=".pdf,.png,.jpg,.jpeg" onFile={upload}>
          {pending ? <LoaderCircle aria-hidden className="motion-safe:animate-spin" /> : <Upload aria-hidden />}
          {document ? 'Replace' : 'Upload'}
          <span className="sr-only">: {label}</span>
        </FileButton>
        {document && (
          <Button
            small
            variant="quiet"
            onClick={() => change(call(actions.removeDocument, { documentId: document.id }), () => undefined)}
          >
            Remove<span className="sr-only">: {label}</span>
          </Button>
        )}
      </div>
      <div role="alert">
        <FieldError>{error}</FieldError>
      </div>
    </div>
  );
}
