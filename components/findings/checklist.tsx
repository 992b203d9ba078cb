import { clsx } from 'clsx';
import { CircleMinus, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { RuleLink } from '@/components/rules/rule-link';
import { Time } from '@/components/ui/time';
import { tones } from '@/components/ui/tone';
import type { ChecklistItem, Enforcement } from '@/lib/compliance/model/report';

const waitsFor: Record<Enforcement, string> = {
  rule: 'needs readable metadata',
  context: 'needs the request form',
  attest: 'you confirm it in the form',
  review: 'a reviewer confirms it',
  live: 'needs a live check',
  login: 'needs a test sign-in',
  portal: 'the portal sees to it',
};

function lookOf({
  status,
  level,
  enforcement,
  advisory,
  evidence,
}: ChecklistItem): (typeof tones)['good'] & { words: string } {
  if (status === 'met') return { ...tones.good, words: 'Met' };
  if (status === 'not-met')
    return {
      ...{ MUST: advisory ? tones.warn : tones.bad, SHOULD: tones.warn, RECOMMENDED: tones.info }[level],
      words: 'Not met',
    };
  if (status === 'unreachable') return { ...tones.warn, icon: Unplug, words: 'Could not be reached' };
  if (status === 'not-applicable') return { ...tones.neutral, icon: CircleMinus, words: 'Does not apply' };
  const awaited = evidence?.find(({ outcome }) => outcome === 'pending')?.source;
  return {
    ...tones.neutral,
    words: `Not checked yet: ${waitsFor[awaited ?? enforcement.find((how) => how !== 'rule') ?? 'rule']}`,
  };
}

export function Checklist({ items }: { items: ChecklistItem[] }): ReactNode {
  return [...new Set(items.map(({ topic }) => topic))].map((topic) => (
    <div key={topic} className="text-sm">
      <p className="sticky top-0 bg-sunken px-4 py-1.5 text-xs font-semibold">{topic}</p>
      <ul className="py-1.5">
        {items
          .filter((item) => item.topic === topic)
          .map((item) => {
            const { icon: Icon, text, words } = lookOf(item);
            return (
              <li key={`${item.requirement} ${item.advisory ?? ''}`} className="flex gap-2.5 px-4 py-1.5">
                <Icon aria-hidden className={clsx('mt-0.5 size-4 shrink-0', text)} />
                <p className="min-w-0">
                  {item.title}
                  <span className="block text-xs text-muted">
                    <span className={text}>{words}</span> · <RuleLink {...item} /> · {item.level}
                  </span>
                  {item.evidence?.map(
                    ({ at, words }, index) =>
                      at && (
                        <span key={index} className="block text-xs text-muted wrap-anywhere">
                          <Time value={at} />: {words}
                        </span>
                      ),
                  )}
                </p>
              </li>
            );
          })}
      </ul>
    </div>
  ));
}
