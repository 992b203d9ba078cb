import { type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import { ErrorSummary } from '@/components/ui/form';
import { inWorker } from '@/components/worker/in-worker';
import type { Subject } from '@/components/worker/tasks';
import { useTask } from '@/components/worker/use-task';
import type { FixResult } from '@/lib/compliance/apply-fixes';
import type { Finding } from '@/lib/compliance/model/report';
import type { Excerpt } from '@/lib/metadata/edit/excerpts';
import { fieldId, FixInput } from './fix-field';

const mostShown = 30;

// An excerpt is cut in the middle of a word. Where it has a whole line to show, the part of one is left out.
const fromLineStart = (text: string): string => text.replace(/^.*\n(?=\s*\S)/, '');
const toLineEnd = (text: string): string => text.replace(/(?<=\S)\n.*$/, '');

function ChangePreview({ excerpts }: { excerpts: Excerpt[] }): ReactNode {
  if (excerpts.length === 0) return null;
  return (
    <section aria-label="Preview" className="space-y-3 text-sm">
      {excerpts.slice(0, mostShown).map(({ line, before, removed, added, after }, index) => (
        <div key={index}>
          <p className="mb-1 text-xs text-muted">
            Line {line}: {removed && added ? 'changed' : removed ? 'removed' : 'added'}
          </p>
          <pre className="code-block">
            <span className="text-muted">{fromLineStart(before)}</span>
            {removed && <del className="bg-bad-soft text-bad decoration-bad/40">{removed}</del>}
            {added && <ins className="bg-good-soft text-good no-underline">{added}</ins>}
            <span className="text-muted">{toLineEnd(after)}</span>
          </pre>
        </div>
      ))}
      {excerpts.length > mostShown && <p className="text-muted">And {excerpts.length - mostShown} more places.</p>}
    </section>
  );
}

interface FixDialogProps {
  subject: Subject;
  /** Without a finding, the dialog applies every safe fix. */
  finding?: Finding;
  onApply: (result: FixResult) => void;
  onClose: () => void;
}

export function FixDialog({ subject, finding, onApply, onClose }: FixDialogProps): ReactNode {
  const { label = 'Fix all', safe = !finding, fields = [] } = finding?.fix ?? {};
  const [values, setValues] = useState(() => Object.fromEntries(fields.map(({ name, value = '' }) => [name, value])));
  const [attempts, setAttempts] = useState(0);
  const job = { ...subject, key: finding?.key, values };
  const { value: preview, failure } = useTask('fix', job);
  const tried = attempts > 0;
  const errors = preview?.errors ?? {};
  // The finding asks for all of these, so to call each one optional would mislead.
  const allOptional = fields.length > 1 && fields.every(({ optional, type }) => optional && type !== 'checkbox');

  async function apply(): Promise<void> {
    const result = await inWorker('fix', job);
    if (result.applied.length > 0) onApply(result);
    else setAttempts(attempts + 1);
  }

  return (
    <Dialog title={label} wide onClose={onClose}>
      <form
        noValidate
        // Of a fixed height, so that the buttons do not move from under the pointer when the preview arrives.
        className="flex h-[min(36rem,70dvh)] flex-col gap-4"
        onSubmit={(event) => {
          event.preventDefault();
          void apply();
        }}
      >
        <div
          role="group"
          aria-label="What the fix does"
          tabIndex={0}
          className="-m-1 min-h-0 flex-1 space-y-4 overflow-y-auto p-1"
        >
          <p className="text-sm text-muted wrap-anywhere">
            {finding?.message ?? 'None of these changes how the entity works.'}
            {allOptional && ' What you leave empty, you can add later.'}
          </p>
          {!finding && (
            <ul className="list-disc pl-5 text-sm">
              {[...new Set(preview?.applied ?? ['Working it out…'])].map((words) => (
                <li key={words}>{words}</li>
              ))}
            </ul>
          )}
          {failure && (
            <Callout tone="bad" role="alert">
              {failure}
            </Callout>
          )}
          {tried && <ErrorSummary errors={errors} idOf={fieldId} attempt={attempts} />}
          {fields.map((field) => (
            <FixInput
              key={field.name}
              field={allOptional ? { ...field, optional: false } : field}
              value={values[field.name] ?? ''}
              error={tried || (field.type === 'logo' && values[field.name]) ? errors[field.name] : undefined}
              onChange={(value) => setValues((others) => ({ ...others, [field.name]: value }))}
            />
          ))}
          {!safe && fields.length === 0 && (
            <Callout tone="warn">This can change how the entity works. Make sure that your software agrees.</Callout>
          )}
          {preview && <ChangePreview excerpts={preview.excerpts} />}
        </div>
        <DialogButtons>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Apply
          </Button>
        </DialogButtons>
      </form>
    </Dialog>
  );
}
