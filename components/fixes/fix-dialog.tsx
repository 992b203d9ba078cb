import { type ReactNode, useState } from 'react';
import { inWorker } from '@/components/editor/in-worker';
import type { Subject } from '@/components/editor/tasks';
import { useTask } from '@/components/editor/use-task';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import type { Mended } from '@/lib/compliance/fixes/mend';
import type { Finding } from '@/lib/compliance/report';
import { ChangePreview } from './change-preview';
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
  const [tried, setTried] = useState(false);
  const job = { ...subject, key: finding?.key, values };
  const { value: preview, failure } = useTask('mend', job);
  const firstError = Object.values(preview?.errors ?? {})[0];

  async function apply(): Promise<void> {
    const mended = await inWorker('mend', job);
    if (mended.applied.length > 0) onApply(mended);
    else setTried(true);
  }

  return (
    <Dialog title={label} wide onClose={onClose}>
      <form
        noValidate
        className="space-y-4"
        onSubmit={(event) => {
          event.preventDefault();
          void apply();
        }}
      >
        <p className="text-sm text-muted wrap-anywhere">
          {finding?.message ?? `${[...new Set(preview?.applied)].join('. ')}${preview ? '.' : 'Working it out…'}`}
        </p>
        {(failure ?? (tried && firstError)) && (
          <Callout tone="bad" role="alert">
            {failure ?? firstError}
          </Callout>
        )}
        {fields.map((field) => (
          <FixInput
            key={field.name}
            field={field}
            value={values[field.name] ?? ''}
            error={tried || (field.type === 'logo' && values[field.name]) ? preview?.errors[field.name] : undefined}
            onChange={(value) => setValues((others) => ({ ...others, [field.name]: value }))}
          />
        ))}
        {!safe && fields.length === 0 && (
          <Callout tone="warn">This can change how the entity works. Make sure that your software agrees.</Callout>
        )}
        {preview && <ChangePreview excerpts={preview.excerpts} />}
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
