import { type ReactNode, useState } from 'react';
import { inWorker } from '@/components/worker/in-worker';
import type { Subject } from '@/components/worker/tasks';
import { useTask } from '@/components/worker/use-task';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import type { Mended } from '@/lib/compliance/apply-fixes';
import type { Finding } from '@/lib/compliance/model/report';
import { ChangePreview } from './change-preview';
import { FixErrors } from './fix-errors';
import { FixInput } from './fix-field';

interface FixDialogProps {
  subject: Subject;
  /** Without one, every safe fix. */
  finding?: Finding;
  onApply: (mended: Mended) => void;
  onClose: () => void;
}

export function FixDialog({ subject, finding, onApply, onClose }: FixDialogProps): ReactNode {
  const { label = 'Fix all', safe = !finding, fields = [] } = finding?.fix ?? {};
  const [values, setValues] = useState(() => Object.fromEntries(fields.map(({ name, value = '' }) => [name, value])));
  const [attempts, setAttempts] = useState(0);
  const job = { ...subject, key: finding?.key, values };
  const { value: preview, failure } = useTask('mend', job);
  const tried = attempts > 0;
  const errors = preview?.errors ?? {};
  // The finding asks for all of these, so to call each one optional would mislead.
  const piecemeal = fields.length > 1 && fields.every(({ optional, type }) => optional && type !== 'checkbox');

  async function apply(): Promise<void> {
    const mended = await inWorker('mend', job);
    if (mended.applied.length > 0) onApply(mended);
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
            {piecemeal && ' What you leave empty, you can add later.'}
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
          {tried && <FixErrors errors={errors} attempt={attempts} />}
          {fields.map((field) => (
            <FixInput
              key={field.name}
              field={piecemeal ? { ...field, optional: false } : field}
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
