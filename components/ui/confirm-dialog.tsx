'use client';

import { type ReactNode, useState } from 'react';
import type { Action } from '@/lib/web/action-result';
import { Button, type ButtonLook } from './button';
import { Dialog, DialogButtons } from './dialog';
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

export function ConfirmDialog({ label, question, action, values, children, ...look }: ConfirmDialogProps): ReactNode {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button {...look} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && (
        <Dialog title={question} onClose={close}>
          <Form action={action} values={values} onDone={close}>
            {children}
            <DialogButtons>
              <Button onClick={close}>Cancel</Button>
              <SubmitButton>{label}</SubmitButton>
            </DialogButtons>
          </Form>
        </Dialog>
      )}
    </>
  );
}
