'use client';

import { type ReactNode, useId, useRef } from 'react';
import type { Action } from '@/lib/web/action-result';
import { Button, type ButtonLook } from './button';
import { Form, SubmitButton } from './form';

interface ConfirmDialogProps extends ButtonLook {
  /** On the button that opens the dialog, and on the one that confirms. */
  label: string;
  question: string;
  action: Action;
  values: object;
  /** What will happen, and any fields. */
  children: ReactNode;
}

export function ConfirmDialog({
  label,
  question,
  action,
  values,
  variant,
  small,
  children,
}: ConfirmDialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  return (
    <>
      <Button variant={variant} small={small} onClick={() => dialog.current?.showModal()}>
        {label}
      </Button>
      <dialog
        ref={dialog}
        aria-labelledby={titleId}
        className="m-auto w-[min(32rem,calc(100vw-2rem))] rounded-xl border bg-surface p-6 text-left text-ink shadow-xl backdrop:bg-[#0e131b]/60"
      >
        <h2 id={titleId} className="mb-3 text-lg font-semibold">
          {question}
        </h2>
        <Form action={action} values={values}>
          {children}
          <div className="flex flex-wrap justify-end gap-2">
            <Button onClick={() => dialog.current?.close()}>Cancel</Button>
            <SubmitButton>{label}</SubmitButton>
          </div>
        </Form>
      </dialog>
    </>
  );
}
