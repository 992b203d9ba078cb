'use client';

import { LoaderCircle } from 'lucide-react';
import { useRouter } from 'next/navigation';
import {
  type ComponentProps,
  createContext,
  type ReactNode,
  use,
  useEffect,
  useId,
  useRef,
  useState,
  useTransition,
} from 'react';
import { type Action, call, type Failure } from '@/lib/web/action-result';
import { Button } from './button';
import { Callout } from './callout';

const FormState = createContext<{ formId: string; pending: boolean; fields: Failure['fields'] }>({
  formId: '',
  pending: false,
  fields: {},
});

/** The id of a field's control, and what the server said about its value. */
export function useField(name: string): { id: string; error: string | undefined } {
  const { formId, fields } = use(FormState);
  return { id: `${formId}${name}`, error: Object.hasOwn(fields, name) ? fields[name] : undefined };
}

/** A name that ends in `[]` collects a list, and one with dots is a path. */
function toObject(data: FormData): Record<string, unknown> {
  const result: Record<string, unknown> = {};
  for (const [name, value] of data) {
    const path = name.replace(/\[\]$/, '').split('.');
    const last = path.pop() ?? '';
    const holder = path.reduce((outer, key) => (outer[key] ??= {}) as Record<string, unknown>, result);
    holder[last] = name.endsWith('[]') ? data.getAll(name) : value;
  }
  return result;
}

interface ErrorSummaryProps {
  /** By the field's name. */
  errors: Record<string, string>;
  idOf: (name: string) => string;
  /** The summary takes the focus each time that this changes. */
  attempt: unknown;
  /** Shown if no field has an error. */
  message?: string;
}

export function ErrorSummary({ errors, idOf, attempt, message }: ErrorSummaryProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => box.current?.focus(), [attempt]);
  const fields = Object.entries(errors);
  if (fields.length === 0 && !message) return null;
  return (
    <Callout tone="bad" role="alert" tabIndex={-1} ref={box}>
      {fields.length === 0 && <p>{message}</p>}
      {fields.map(([name, error]) => (
        <p key={name}>
          <button
            type="button"
            className="min-h-6 text-left hover:underline"
            onClick={() => document.getElementById(idOf(name))?.focus()}
          >
            {error}
          </button>
        </p>
      ))}
    </Callout>
  );
}

interface FormProps<Value> {
  action: Action<Value>;
  /** Sent along with the fields. */
  values?: object;
  /** The message that is shown after success. */
  done?: string;
  /** Empties the fields after success. */
  resets?: boolean;
  onDone?: (value: Value) => void;
  onFailure?: () => void;
  className?: string;
  children: ReactNode;
}

/** Sends its fields to a server action. After a refusal, all that was typed is still there. */
export function Form<Value>({
  action,
  values,
  done,
  resets,
  onDone,
  onFailure,
  className = 'space-y-5',
  children,
}: FormProps<Value>): ReactNode {
  const router = useRouter();
  const formId = useId();
  const form = useRef<HTMLFormElement>(null);
  const [pending, startTransition] = useTransition();
  const [outcome, setOutcome] = useState<Failure | 'done' | null>(null);
  const failure = outcome === 'done' ? null : outcome;

  function submit(data: FormData): void {
    if (pending) return;
    setOutcome(null);
    startTransition(async () => {
      const result = await call(action, { ...toObject(data), ...values });
      if (result.ok && resets) form.current?.reset();
      if (result.ok) onDone?.(result.value);
      else onFailure?.();
      startTransition(() => {
        setOutcome(result.ok ? 'done' : result);
        if (!result.ok) return;
        if (result.goTo) router.push(result.goTo);
        router.refresh();
      });
    });
  }

  return (
    <form
      ref={form}
      noValidate
      className={className}
      // React empties a form after its `action`, so that only replays a click that came before the page's script.
      action={submit}
      onSubmit={(event) => {
        event.preventDefault();
        submit(new FormData(event.currentTarget, event.nativeEvent.submitter));
      }}
    >
      {failure && (
        <div className="w-full">
          <ErrorSummary
            errors={failure.fields}
            idOf={(name) => formId + name}
            attempt={failure}
            message={failure.message}
          />
        </div>
      )}
      <FormState value={{ formId, pending, fields: failure?.fields ?? {} }}>{children}</FormState>
      {done && outcome === 'done' && (
        <Callout tone="good" role="status">
          {done}
        </Callout>
      )}
    </form>
  );
}

export function SubmitButton({ children, variant = 'primary', ...props }: ComponentProps<typeof Button>): ReactNode {
  const { pending } = use(FormState);
  return (
    <Button {...props} type="submit" variant={variant} aria-busy={pending}>
      {pending && <LoaderCircle aria-hidden className="motion-safe:animate-spin" />}
      {children}
    </Button>
  );
}

interface ActionButtonProps extends Pick<FormProps<unknown>, 'action' | 'values'>, ComponentProps<typeof Button> {
  /** A plain text. Anything else goes in `children`. */
  label?: string;
}

/** A form that has only its button. */
export function ActionButton({ action, values, label, children = label, ...props }: ActionButtonProps): ReactNode {
  return (
    <Form action={action} values={values}>
      <SubmitButton variant="secondary" {...props}>
        {children}
      </SubmitButton>
    </Form>
  );
}
