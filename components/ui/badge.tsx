import { clsx } from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Tone, tones } from './tone';

interface BadgeProps {
  /** Without a tone, the badge is a plain label with no icon. */
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}

export function Badge({ tone, icon, children }: BadgeProps): ReactNode {
  const { text, fill } = tones[tone ?? 'neutral'];
  const Icon = icon ?? (tone && tones[tone].icon);
  return (
    <span
      className={clsx(
        'inline-flex items-center gap-1 rounded-full px-2 py-0.5 text-xs font-medium whitespace-nowrap',
        text,
        fill,
      )}
    >
      {Icon && <Icon aria-hidden className="size-3.5 shrink-0" />}
      {children}
    </span>
  );
}
