import { Plus } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import { FieldError } from '@/components/ui/field';
import type { Action, FormErrors } from '@/lib/compliance/form-editor/builder/view';
import type { FormStore } from './form-store';
import { InputControl } from './input-control';

interface AdditionProps {
  action: Action;
  send: FormStore['send'];
}

function AdditionForm({ action, send, onClose }: AdditionProps & { onClose: (keepFocus: boolean) => void }): ReactNode {
  const { id, label, inputs } = action;
  const [values, setValues] = useState(() => Object.fromEntries(inputs.map(({ name, value = '' }) => [name, value])));
  const [errors, setErrors] = useState<FormErrors>();
  const sending = useRef(false);
  const left = useRef(false);
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (!left.current)
      form.current?.querySelector<HTMLElement>(errors ? '[aria-invalid=true]' : 'input, select, textarea')?.focus();
  }, [errors]);

  async function add(leaving: boolean): Promise<void> {
    if (sending.current) return;
    [sending.current, left.current] = [true, leaving];
    const refused = await send({ id, values });
    if (!refused) return onClose(!leaving);
    sending.current = false;
    setErrors(refused);
  }

  return (
    <form
      ref={form}
      noValidate
      aria-label={label}
      className="w-full space-y-3 rounded-lg border bg-canvas p-3"
      onSubmit={(event) => {
        event.preventDefault();
        void add(false);
      }}
      // The rest of the form saves as it is typed, so these values must not be lost when nobody clicks Add.
      onBlur={({ currentTarget, relatedTarget }) => {
        const isBegun = inputs.some(({ name, value = '' }) => values[name] !== value);
        if (isBegun && relatedTarget && !currentTarget.contains(relatedTarget)) void add(true);
      }}
    >
      <p className="text-sm font-semibold">{label}</p>
      {inputs.map((input) => (
        <InputControl
          key={input.name}
          input={input}
          value={values[input.name] ?? ''}
          error={errors?.[input.name]}
          onChange={(value) => setValues((others) => ({ ...others, [input.name]: value }))}
        />
      ))}
      <div role="alert" className="empty:hidden">
        <FieldError>{errors?.['']}</FieldError>
      </div>
      <div className="flex gap-2">
        <Button small type="submit" variant="primary">
          Add
        </Button>
        <Button small onClick={() => onClose(true)}>
          Cancel
        </Button>
      </div>
    </form>
  );
}

/** A button that opens the fields of a new element, which is added in one edit. */
export function Addition(props: AdditionProps): ReactNode {
  const [stage, setStage] = useState<'untouched' | 'open' | 'closed'>('untouched');
  if (stage === 'open')
    return <AdditionForm {...props} onClose={(keepFocus) => setStage(keepFocus ? 'closed' : 'untouched')} />;
  return (
    <Button small autoFocus={stage === 'closed'} onClick={() => setStage('open')}>
      <Plus aria-hidden /> {props.action.label}
    </Button>
  );
}
