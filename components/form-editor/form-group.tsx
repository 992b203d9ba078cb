import { clsx } from 'clsx';
import { Trash2 } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { CertificateCard } from '@/components/certificate/certificate-card';
import { Button } from '@/components/ui/button';
import { FieldError, Hint } from '@/components/ui/field';
import type { Field, Group } from '@/lib/compliance/form-editor/builder/view';
import { Addition } from './addition';
import type { FormStore } from './form-store';
import { InputControl } from './input-control';

const pauseMs = 400;

/** Shows what was typed until the person has left it and the metadata has it. */
function LiveField({ field, send }: { field: Field; send: FormStore['send'] }): ReactNode {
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

interface FormGroupProps {
  group: Group;
  send: FormStore['send'];
  /** A card within a section. */
  nested?: boolean;
}

export function FormGroup({ group, send, nested }: FormGroupProps): ReactNode {
  const { title, hint, help, image, keys, items, removal } = group;
  const [refusal, setRefusal] = useState<string>();
  const Heading = nested ? 'h4' : 'h3';
  return (
    <div
      role="group"
      aria-label={title}
      tabIndex={nested ? undefined : -1}
      className={clsx(
        'flex w-full min-w-0 flex-col gap-3',
        nested ? 'rounded-lg border p-3' : 'px-4 py-5 -outline-offset-2',
      )}
    >
      <div>
        <div className="flex items-center justify-between gap-2">
          <div className="flex min-w-0 flex-wrap items-baseline gap-x-2">
            <Heading className={clsx('font-semibold wrap-anywhere', nested && 'text-sm')}>{title}</Heading>
            <Hint>{hint}</Hint>
          </div>
          {removal && (
            <Button
              small
              variant="quiet"
              aria-label={`${removal.label}: ${title}`}
              // The second click of a double click would land on the next card, which has moved up.
              onClick={({ detail }) =>
                void (detail < 2 && send({ id: removal.id, values: {} }).then((errors) => setRefusal(errors?.[''])))
              }
              onBlur={() => setRefusal(undefined)}
            >
              <Trash2 aria-hidden /> {removal.label}
            </Button>
          )}
        </div>
        {help && <p className="text-sm text-muted">{help}</p>}
        <div role="alert" className="empty:hidden">
          <FieldError>{refusal}</FieldError>
        </div>
      </div>
      {image && (
        <img src={image} alt="The logo" className="h-16 max-w-full self-start rounded bg-white object-contain" />
      )}
      {keys?.map((key, position) => (
        <CertificateCard key={position} keySummary={key} now={new Date()} />
      ))}
      <div className="flex flex-wrap gap-3 empty:hidden">
        {items.map((item) => {
          if (item.kind === 'field') return <LiveField key={item.id} field={item} send={send} />;
          if (item.kind === 'action') return <Addition key={item.id} action={item} send={send} />;
          return <FormGroup key={item.id} group={item} send={send} nested />;
        })}
      </div>
    </div>
  );
}
