import { clsx } from 'clsx';
import type { ComponentProps, ReactNode } from 'react';

const variants = {
  primary: 'bg-accent text-on-accent shadow-xs hover:bg-accent/90',
  secondary: 'border border-line-strong/60 bg-surface shadow-xs hover:bg-sunken',
  quiet: 'text-muted hover:bg-sunken hover:text-ink',
  danger: 'border border-bad/50 bg-surface text-bad hover:bg-bad-soft',
};

export interface ButtonLook {
  variant?: keyof typeof variants;
  small?: boolean;
}

/** The classes of a button, for a link or label that should look like one. */
export function buttonClass({ variant = 'secondary', small = false }: ButtonLook = {}): string {
  return clsx(
    'inline-flex items-center justify-center gap-2 rounded-lg text-sm font-medium disabled:opacity-50 print:hidden [&>svg]:size-4 [&>svg]:shrink-0',
    small ? 'min-h-8 px-2.5 py-1' : 'min-h-10 px-4 py-2',
    variants[variant],
  );
}

export function Button({ variant, small, className, ...props }: ButtonLook & ComponentProps<'button'>): ReactNode {
  return <button type="button" {...props} className={clsx(buttonClass({ variant, small }), className)} />;
}
