import type { ReactNode } from 'react';
import { ExchangeForm } from '@/components/saml/exchange-form';
import { Card } from '@/components/ui/card';
import { SubmitButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import { type RoundName, roundNames } from '@/lib/compliance/model/login-context';
import type { TestReport } from '@/lib/registry/test-sign-in/read-test-report';
import type { Action } from '@/lib/web/action-result';
import { roundTitles } from './round-problem';

const steps: Record<RoundName, { help: string; button: string }> = {
  ordinary: { help: 'Use an account like those of your users. This begins a new report.', button: 'Sign in to test' },
  forced: {
    help: 'The portal sends ForceAuthn. You should have to authenticate again.',
    button: 'Sign in with ForceAuthn',
  },
  impossible: {
    help: 'The portal asks for an authentication context that does not exist. You should be sent back with NoAuthnContext.',
    button: 'Ask for an impossible context',
  },
};

interface RoundsCardProps {
  requestId: string;
  url: string;
  report: TestReport | null;
  action: Action<string>;
}

export function RoundsCard({ requestId, url, report, action }: RoundsCardProps): ReactNode {
  const rounds = report && !report.outdated ? report.rounds : {};
  const started = rounds.ordinary?.outcome === 'signed-in';
  const next = started ? roundNames.find((name) => !rounds[name] || rounds[name].outcome === 'refused') : 'ordinary';
  return (
    <Card
      title="Then do three rounds"
      description={
        <>
          Each takes you to <span className="identifier">{url}</span> and back. If you are left on an error page there,
          see whether it trusts the portal.
        </>
      }
    >
      <ol className="space-y-5 text-sm">
        {roundNames.map((round, index) => (
          <li key={round} className="flex gap-3">
            <span aria-hidden className="grid size-7 shrink-0 place-items-center rounded-full bg-sunken font-medium">
              {index + 1}
            </span>
            <ExchangeForm action={action} values={{ requestId, round }} className="min-w-0 flex-1 space-y-2">
              <div>
                <h3 className="font-medium">{roundTitles[round]}</h3>
                <p className="text-muted">{steps[round].help}</p>
              </div>
              <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
                <SubmitButton small variant={round === next ? 'primary' : 'secondary'} disabled={index > 0 && !started}>
                  {steps[round].button}
                </SubmitButton>
                {rounds[round] && (
                  <span className="text-muted">
                    Last tried <Time value={rounds[round].at} />
                  </span>
                )}
              </div>
            </ExchangeForm>
          </li>
        ))}
      </ol>
    </Card>
  );
}
