'use client';

import { clsx } from 'clsx';
import { CircleX } from 'lucide-react';
import type { ComponentProps, ElementType, ReactNode } from 'react';
import { useField } from './form';

interface FieldProps {
  name: string;
  label: string;
  /** The technical name of what the label asks for. */
  hint?: string;
  help?: ReactNode;
  /** Where the form's action is not the source of the message. */
  error?: string;
}

export function FieldError({ id, children }: { id?: string; children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <p id={id} className="mt-1.5 flex gap-1.5 text-sm text-bad">
      <CircleX aria-hidden className="mt-0.5 size-4 shrink-0" />
      <span className="min-w-0">{children}</span>
    </p>
  );
}

export function Hint({ children }: { children: ReactNode }): ReactNode {
  return children && <span className="font-mono text-xs wrap-anywhere text-muted">{children}</span>;
}

function Help({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return (
    <p id={`${id}-help`} className="text-sm text-muted">
      {children}
    </p>
  );
}

function Field({
  as: Control,
  name,
  label,
  hint,
  help,
  error: given,
  ...props
}: FieldProps & { as: ElementType; children?: ReactNode }): ReactNode {
  const { id, error = given } = useField(name);
  return (
    <div className="min-w-0">
      <label htmlFor={id} className={clsx('text-sm font-medium', hint && 'mr-2')}>
        {label}
      </label>
      <Hint>{hint}</Hint>
      {help && <Help id={id}>{help}</Help>}
      <Control
        id={id}
        name={name}
        className="control mt-1.5"
        aria-invalid={Boolean(error)}
        aria-describedby={`${id}-help ${id}-error`}
        {...props}
      />
      <FieldError id={`${id}-error`}>{error}</FieldError>
    </div>
  );
}

export function TextField(props: FieldProps & ComponentProps<'input'>): ReactNode {
  return <Field as="input" {...props} />;
}

export function TextArea({ rows = 3, ...props }: FieldProps & ComponentProps<'textarea'>): ReactNode {
  return <Field as="textarea" {...{ rows, ...props }} />;
}

type SelectProps = FieldProps & ComponentProps<'select'> & { options: { value: string; label: string }[] };

export function Select({ options, ...props }: SelectProps): ReactNode {
  return (
    <Field as="select" {...props}>
      {options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Field>
  );
}

/** Checkboxes or radio buttons under one heading. */
export function ChoiceGroup({
  name,
  label,
  help,
  error: given,
  children,
}: FieldProps & { children: ReactNode }): ReactNode {
  const { id, error = given } = useField(name);
  return (
    <fieldset id={id} tabIndex={-1} aria-describedby={`${id}-help ${id}-error`} className="min-w-0">
      <legend className="text-sm font-medium wrap-anywhere">{label}</legend>
      {help && <Help id={id}>{help}</Help>}
      <div className="mt-2 space-y-2.5">{children}</div>
      <FieldError id={`${id}-error`}>{error}</FieldError>
    </fieldset>
  );
}

export function Choice({
  label,
  help,
  ...props
}: { label: ReactNode; help?: ReactNode } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="flex min-h-6 cursor-pointer gap-2.5 text-sm has-disabled:cursor-default">
      <input type="checkbox" {...props} className="mt-0.5 size-4 shrink-0" />
      <span className="min-w-0">
        {label}
        {help && <span className="block text-muted">{help}</span>}
      </span>
    </label>
  );
}
