'use client';

import { PackageCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { EntityName, nameOf } from '@/components/entity/entity-name';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { ActionButton, Form, SubmitButton } from '@/components/ui/form';
import type { FeedStatus } from '@/lib/publishing/status/feed-status';
import type { ReleaseCandidate } from '@/lib/publishing/status/release-queue';
import { kindOf } from '@/lib/registry/workflow/kinds';
import type { Action } from '@/lib/web/action-result';

function inputFor(candidates: ReleaseCandidate[]): object {
  return { requests: candidates.map(({ request, revisionDigest }) => ({ requestId: request.id, revisionDigest })) };
}

interface ReleaseBoardProps {
  candidates: ReleaseCandidate[];
  feeds: FeedStatus['feeds'];
  action: Action;
}

/** The approved entities, beside how each feed changes with the ticked ones. */
export function ReleaseBoard({ candidates, feeds, action }: ReleaseBoardProps): ReactNode {
  // A request that is approved while the page is open starts unselected.
  const [ticked, setTicked] = useState(candidates.map(({ revisionDigest }) => revisionDigest));
  const batch = candidates.filter(
    ({ revisionDigest, whyNotAllowed }) => !whyNotAllowed && ticked.includes(revisionDigest),
  );
  return (
    <div className="grid items-start gap-6 lg:grid-cols-[3fr_2fr]">
      <Card title="Approved" flush>
        {candidates.length === 0 && (
          <EmptyState icon={PackageCheck} title="Nothing waits for release">
            You get an email when a reviewer approves a request.
          </EmptyState>
        )}
        <ul className="divide-y text-sm">
          {candidates.map((candidate) => {
            const { request, revisionDigest, approvedBy, exceptions, whyNotAllowed } = candidate;
            return (
              <li key={revisionDigest} className="flex flex-wrap items-start gap-3 px-5 py-3.5">
                <input
                  type="checkbox"
                  aria-label={`Include ${nameOf(request.entity)}`}
                  className="mt-0.5 size-4"
                  disabled={whyNotAllowed !== null}
                  checked={batch.includes(candidate)}
                  onChange={({ target }) =>
                    setTicked(
                      target.checked
                        ? [...ticked, revisionDigest]
                        : ticked.filter((digest) => digest !== revisionDigest),
                    )
                  }
                />
                <div className="min-w-0 flex-1 basis-52 space-y-1">
                  <EntityName entity={request.entity} href={`/requests/${request.id}`} />
                  <p className="text-xs text-muted">
                    {kindOf(request).label} · {request.entity.organisation.legalName} · approved by {approvedBy}
                  </p>
                  {exceptions > 0 && <Badge tone="warn">With exceptions: {exceptions}</Badge>}
                  {whyNotAllowed && <p className="text-warn">{whyNotAllowed}</p>}
                </div>
                {!whyNotAllowed && (
                  <ActionButton action={action} values={inputFor([candidate])} small>
                    Release<span className="sr-only"> {nameOf(request.entity)}</span>
                  </ActionButton>
                )}
              </li>
            );
          })}
        </ul>
      </Card>
      <Card title="How the feeds change" description="From the ticked entities.">
        <Form action={action} values={inputFor(batch)}>
          {feeds.map(({ name, entityCount }) => {
            const moves = batch.flatMap(({ request, feeds: after, present }) => {
              const step = Number(after.includes(name)) - Number(present.includes(name));
              return step !== 0 || after.includes(name) ? { request, step } : [];
            });
            const total = moves.reduce((sum, { step }) => sum + step, entityCount);
            return (
              <section key={name} aria-label={name} className="text-sm">
                <p className="flex justify-between gap-4">
                  <span className="identifier font-semibold">{name}</span>
                  <span className="text-muted">
                    {total === entityCount ? `stays at ${total}` : `from ${entityCount} to ${total}`}
                  </span>
                </p>
                {moves.map(({ request, step }) => (
                  <p key={request.id} className={['text-bad', 'text-muted', 'text-good'][step + 1]}>
                    {['−', 'Changed:', '+'][step + 1]} {nameOf(request.entity)}
                  </p>
                ))}
              </section>
            );
          })}
          <SubmitButton disabled={batch.length === 0}>Release {batch.length} ticked</SubmitButton>
        </Form>
      </Card>
    </div>
  );
}
