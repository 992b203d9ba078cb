import { CircleCheck, CircleDashed, CircleX, Info, type LucideIcon, TriangleAlert } from 'lucide-react';

export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';

/** Each tone has its own icon, so that status never rests on colour alone. */
export const tones: Record<Tone, { icon: LucideIcon; text: string; fill: string }> = {
  neutral: { icon: CircleDashed, text: 'text-muted', fill: 'bg-sunken' },
  info: { icon: Info, text: 'text-accent', fill: 'bg-accent-soft' },
  good: { icon: CircleCheck, text: 'text-good', fill: 'bg-good-soft' },
  warn: { icon: TriangleAlert, text: 'text-warn', fill: 'bg-warn-soft' },
  bad: { icon: CircleX, text: 'text-bad', fill: 'bg-bad-soft' },
};
