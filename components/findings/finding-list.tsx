import { clsx } from 'clsx';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { RuleLink } from '@/components/rules/rule-link';
import { EmptyState } from '@/components/ui/empty-state';
import { tones } from '@/components/ui/tone';
import type { Finding } from '@/lib/compliance/model/report';

const looks = { error: tones.bad, warning: tones.warn, notice: tones.info };
const mostShown = 300;

interface FindingListProps {
  findings: Finding[];
  /** Gives a finding in the metadata a button that names its line. */
  onSelect?: (finding: Finding) => void;
  renderExtra?: (finding: Finding) => ReactNode;
  empty?: string;
}

export function FindingList({ findings, onSelect, renderExtra, empty = 'No findings' }: FindingListProps): ReactNode {
  if (findings.length === 0) return <EmptyState icon={CircleCheck} title={empty} />;
  return (
    <ul className="divide-y text-sm">
      {findings.slice(0, mostShown).map((finding, index) => {
        const { icon: Icon, text } = looks[finding.inherited ? 'warning' : finding.severity];
        return (
          <li key={`${finding.key}-${index}`} className="flex gap-2.5 px-4 py-3">
            <Icon aria-hidden className={clsx('mt-0.5 size-4 shrink-0', text)} />
            <div className="min-w-0 flex-1">
              <p className="wrap-anywhere">{finding.message}</p>
              <p className="text-xs text-muted">
                <span className={clsx('font-medium', !finding.inherited && 'capitalize', text)}>
                  {finding.inherited ? 'Inherited error, which does not block' : finding.severity}
                </span>{' '}
                · <RuleLink requirement={finding.requirement} advisory={finding.advisory} />
                {onSelect && finding.fixIn === 'metadata' && (
                  <>
                    {' · '}
                    <button type="button" className="link min-h-6" onClick={() => onSelect(finding)}>
                      line {finding.line}, column {finding.column}
                    </button>
                  </>
                )}
              </p>
              {renderExtra?.(finding)}
            </div>
          </li>
        );
      })}
      {findings.length > mostShown && (
        <li className="px-4 py-3 text-muted">{findings.length - mostShown} more appear as you fix these.</li>
      )}
    </ul>
  );
}
