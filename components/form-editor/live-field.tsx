import { type ReactNode, useRef, useState } from 'react';
import type { Field } from '@/lib/compliance/form-editor/builder/view';
import type { FormStore } from './form-store';
import { InputControl } from './input-control';

const pauseMs = 400;

/** Shows what was typed until the person has left it and the metadata has it. */
export function LiveField({ field, send }: { field: Field; send: FormStore['send'] }): ReactNode {
  const [typed, setTyped] = useState<{ value: string; error?: string }>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);

  async function commit(value: string, isFinal: boolean): Promise<void> {
    clearTimeout(timer.current);
    const errors = await send({ id: field.id, values: { value } });
    const error = errors?.value ?? errors?.[''];
    setTyped((now) => {
      if (now?.value !== value) return now;
      return error || !isFinal ? { value, error } : undefined;
    });
  }

  function change(value: string): void {
    setTyped({ value });
    clearTimeout(timer.current);
    if (field.type === 'choice' || field.type === 'checkbox') void commit(value, true);
    // Emptying can take the field itself away, so that waits until the person has left it.
    else if (value.trim()) timer.current = setTimeout(() => void commit(value, false), pauseMs);
  }

  const finish = (): void => void (typed && commit(typed.value, true));
  return (
    <div className="w-full" onBlur={finish} onKeyDown={({ key }) => key === 'Enter' && finish()}>
      <InputControl input={field} value={typed?.value ?? field.value} error={typed?.error} onChange={change} />
    </div>
  );
}
