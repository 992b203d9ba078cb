import type { Entity } from '@/lib/metadata/entity/entity';
import { because, type Cause } from '../model/cause';
import { evidenceRule, type Observation, type Verdict } from './evidence-rule';
import { type ProbeFacts, type ProbeKind, probeName } from '../model/live-context';
import type { Rule, RuleHead, Setting } from '../model/rule';
import type { Target } from './probe-targets';

export const passed = (words: string): Verdict => ({ outcome: 'passed', words });
export const failed = (cause: Cause, more?: Pick<Verdict, 'detail' | 'severity' | 'fix'>): Verdict => ({
  outcome: 'failed',
  cause,
  ...more,
});

interface LiveRule<Kind extends ProbeKind> extends RuleHead {
  kind: Kind;
  targets: (entity: Entity) => Target[];
  judge: (facts: ProbeFacts[Kind], target: Target, setting: Setting) => Verdict;
  /** Such a rule only warns, and its requirement counts as checked without it. */
  warnsOnly?: true;
}

/** A rule that judges what one kind of probe saw at each of its addresses. */
export function liveRule<Kind extends ProbeKind>({ kind, targets, judge, warnsOnly, ...head }: LiveRule<Kind>): Rule {
  return evidenceRule({ ...head, source: 'live' }, (setting) =>
    targets(setting.entity).flatMap((target): Observation[] => {
      const { address, node } = target;
      const result = setting.live?.[probeName(kind, address)];
      if (!result)
        return warnsOnly
          ? []
          : [{ node, subject: address, outcome: 'pending', words: `${address} has not been checked.` }];
      const verdict: Verdict =
        'facts' in result
          ? judge(result.facts as ProbeFacts[Kind], target, setting)
          : 'wrong' in result
            ? failed(because('wrong-answer', { label: result.wrong }))
            : {
                outcome: 'unreachable',
                cause: 'unreachable',
                detail: result.unreachable,
              };
      return [{ node, subject: address, at: result.at, ...verdict, ...(warnsOnly && { severity: 'warning' }) }];
    }),
  );
}
