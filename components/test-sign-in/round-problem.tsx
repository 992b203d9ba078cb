import type { ReactNode } from 'react';
import { Callout } from '@/components/ui/callout';
import type { Round, RoundName } from '@/lib/compliance/model/login-context';

export const roundTitles: Record<RoundName, string> = {
  ordinary: 'An ordinary sign-in',
  forced: 'A forced sign-in',
  impossible: 'An impossible request',
};

/** What went wrong in a round, where the report's lines cannot say it. */
export function RoundProblem({ name, round }: { name: RoundName; round: Round | undefined }): ReactNode {
  if (round?.outcome === 'refused')
    return (
      <Callout tone="bad" title={`${roundTitles[name]}: the response could not be trusted, so it passes nothing`}>
        <p className="wrap-anywhere">{round.reason}</p>
      </Callout>
    );
  if (name !== 'ordinary' || !round) return null;
  if (round.outcome === 'declined')
    return (
      <Callout tone="bad" title="The identity provider signed nobody in">
        <p className="wrap-anywhere">
          It answered {round.status.map((code) => code.split(':').pop()).join(', ')}. Its log should say why.
        </p>
      </Callout>
    );
  return (
    round.cautions.length > 0 && (
      <Callout tone="warn" title="A careful service would refuse this sign-in">
        {round.cautions.join(' ')}
      </Callout>
    )
  );
}
