'use client';

import { Unplug } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Form, SubmitButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import type { Evidence } from '@/lib/compliance/model/report';
import type { LiveChecks } from '@/lib/registry/entities/view-live-checks';
import { type Action, call } from '@/lib/web/action-result';

export interface LiveChecksProps {
  entityKey: string;
  of: 'request' | 'service';
  initial: LiveChecks;
  action: Action<LiveChecks>;
}

const badges: Record<Evidence['outcome'], ReactNode> = {
  passed: <Badge tone="good">Passed</Badge>,
  failed: <Badge tone="bad">Failed</Badge>,
  unreachable: (
    <Badge tone="warn" icon={Unplug}>
      Not reached
    </Badge>
  ),
  pending: null,
};

function summary({ on, waiting, results }: LiveChecks): string {
  if (!on) return 'This portal is set to contact no other host.';
  if (waiting > 0) return 'Checking…';
  if (results.length === 0) return 'Not run yet. They run on submission, and then weekly.';
  const count = (outcome: Evidence['outcome']): number => results.filter((one) => one.outcome === outcome).length;
  return `${count('passed')} passed, ${count('failed')} failed, ${count('unreachable')} not reached.`;
}

/** Shows each result as it comes in. `onDone` updates the checklist, by default with a refresh. */
export function LiveChecksCard({
  initial,
  action,
  onDone,
  ...subject
}: LiveChecksProps & { onDone?: () => void }): ReactNode {
  const router = useRouter();
  const [checks, setChecks] = useState(initial);
  function show(next: LiveChecks): void {
    setChecks(next);
    if (next.waiting === 0) (onDone ?? (() => router.refresh()))();
  }
  const look = useEffectEvent(async () => {
    const result = await call(action, subject);
    show(result.ok ? result.value : { ...checks });
  });
  useEffect(() => {
    const timer = checks.waiting > 0 ? setTimeout(() => void look(), 1000) : undefined;
    return () => clearTimeout(timer);
  }, [checks]);

  return (
    <Card
      title="Live checks"
      description="What the entity's servers do. The checklist says which of this the policy asks."
      flush
    >
      <Form
        action={action}
        values={{ ...subject, start: true }}
        onDone={show}
        className="flex flex-wrap items-center justify-between gap-3 px-5 py-3"
      >
        <p role="status" className="text-sm">
          {summary(checks)}
        </p>
        {checks.on && (
          <SubmitButton small variant="secondary">
            Check now
          </SubmitButton>
        )}
      </Form>
      <ul className="divide-y border-t text-sm empty:hidden">
        {checks.results.map(({ outcome, words, at }) => (
          <li key={words} className="flex flex-wrap items-start gap-x-3 gap-y-1 px-5 py-2.5">
            <span className="w-28 shrink-0">{badges[outcome]}</span>
            <p className="min-w-0 flex-1 basis-56 wrap-anywhere">
              {words} <span className="text-muted">{at && <Time value={at} />}</span>
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
