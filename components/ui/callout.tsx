import { clsx } from 'clsx';
import type { ComponentProps, ReactNode } from 'react';
import { type Tone, tones } from './tone';

export function Callout({
  tone,
  title,
  children,
  ...props
}: { tone: Tone; title?: string } & ComponentProps<'div'>): ReactNode {
  const { icon: Icon, text, fill } = tones[tone];
  return (
    <div {...props} className={clsx('flex gap-3 rounded-lg px-4 py-3 text-sm', fill)}>
      <Icon aria-hidden className={clsx('size-5 shrink-0', text)} />
      <div className="min-w-0 flex-1 space-y-1">
        {title && <p className="font-semibold">{title}</p>}
        {children}
      </div>
    </div>
  );
}
