import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Fact, Facts } from '@/components/ui/facts';
import { Time } from '@/components/ui/time';
import type { StoredRevision } from '@/lib/registry/revisions/revision';
import { StatusBadge } from './status-badge';
import { Statements } from './submission-card';

export function DecisionCard({ revision: { decision, submission } }: { revision: StoredRevision }): ReactNode {
  if (!decision) return null;
  const { verdict, reason, review, reviewer, createdAt } = decision;
  const granted = submission.categories.filter(({ uri }) => review.granted.some((category) => category.uri === uri));
  return (
    <Card title="Decision" aside={<StatusBadge status={verdict} />}>
      <Facts>
        <Fact label="Reviewer">
          {reviewer.email}, <Time value={createdAt} />
        </Fact>
        {reason && (
          <Fact label="Reason">
            <span className="whitespace-pre-wrap">{reason}</span>
          </Fact>
        )}
        {review.rulings.map(({ key, requirement, granted, reason }) => (
          <Fact key={key} label={`Exception to ${requirement}`}>
            {granted ? 'Granted' : 'Refused'}: {reason}
          </Fact>
        ))}
        {verdict === 'approved' && (
          <Fact label="Categories granted">{granted.map(({ label }) => label).join(', ') || 'None'}</Fact>
        )}
        {review.checked.length > 0 && (
          <Fact label="Confirmed">
            <Statements statements={review.checked} />
          </Fact>
        )}
      </Facts>
    </Card>
  );
}
