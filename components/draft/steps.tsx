import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';

const steps = [
  { id: 'metadata', label: 'Metadata' },
  { id: 'form', label: 'Request form' },
  { id: 'submit', label: 'Check and submit' },
] as const;

export type Step = (typeof steps)[number]['id'];

/** The step is in the address, so that Back and reloading keep it. */
export function useStep(): Step {
  const asked = useSearchParams().get('step');
  return steps.find(({ id }) => id === asked)?.id ?? 'metadata';
}

export function goToStep(step: Step): void {
  history.pushState(null, '', `?step=${step}`);
  scrollTo(0, 0);
}

export function StepBar({ current, notes }: { current: Step; notes: Record<Step, ReactNode> }): ReactNode {
  return (
    <nav aria-label="Steps">
      <ol className="grid gap-2 sm:grid-cols-3">
        {steps.map(({ id, label }, index) => (
          <li key={id}>
            <button
              type="button"
              aria-current={id === current ? 'step' : undefined}
              className="group flex size-full flex-wrap items-center gap-x-3 gap-y-1 rounded-xl border bg-surface px-4 py-2.5 text-left text-sm font-medium shadow-xs hover:border-line-strong aria-[current]:border-accent aria-[current]:ring-1 aria-[current]:ring-accent"
              onClick={() => goToStep(id)}
            >
              <span className="grid size-7 place-items-center rounded-full bg-sunken group-aria-[current]:bg-accent group-aria-[current]:text-on-accent">
                {index + 1}
              </span>
              <span className="flex-1">{label}</span>
              {notes[id]}
            </button>
          </li>
        ))}
      </ol>
    </nav>
  );
}

export function StepButtons({ current }: { current: Step }): ReactNode {
  const index = steps.findIndex(({ id }) => id === current);
  const [previous, next] = [steps[index - 1], steps[index + 1]];
  return (
    <div className="flex flex-wrap gap-2">
      {previous && (
        <Button onClick={() => goToStep(previous.id)}>
          <ArrowLeft aria-hidden /> Back
        </Button>
      )}
      {next && (
        <Button variant="primary" className="ml-auto" onClick={() => goToStep(next.id)}>
          Next: {next.label.toLowerCase()} <ArrowRight aria-hidden />
        </Button>
      )}
    </div>
  );
}
