import type { Entity } from '@/lib/metadata/entity/entity';
import { evidenceRule, type Observation } from './evidence-rule';
import { type ProbeFacts, type ProbeKind, probeName } from '../model/live-context';
import type { Rule, RuleHead, Setting } from '../model/rule';
import type { Target } from './probe-targets';

type Verdict = Pick<Observation, 'outcome' | 'words' | 'detail' | 'severity' | 'fix'>;

export const passed = (words: string): Verdict => ({ outcome: 'passed', words });
export const failed = (words: string, more?: Partial<Verdict>): Verdict => ({ outcome: 'failed', words, ...more });

interface LiveRule<Kind extends ProbeKind> extends RuleHead {
  kind: Kind;
  targets: (entity: Entity) => Target[];
  judge: (facts: ProbeFacts[Kind], target: Target, setting: Setting) => Verdict;
  /** It only ever warns, and its requirement does not wait for it. */
  aside?: true;
}

/** A rule that judges what one kind of probe saw at each of its addresses. */
export function liveRule<Kind extends ProbeKind>({ kind, targets, judge, aside, ...head }: LiveRule<Kind>): Rule {
  return evidenceRule({ ...head, source: 'live' }, (setting) =>
    targets(setting.entity).flatMap((target): Observation[] => {
      const { address, node } = target;
      const result = setting.live?.[probeName(kind, address)];
      if (!result)
        return aside ? [] : [{ node, subject: address, outcome: 'pending', words: `${address} has not been checked.` }];
      const verdict: Verdict =
        'facts' in result
          ? judge(result.facts as ProbeFacts[Kind], target, setting)
          : 'wrong' in result
            ? failed(`${address}: ${result.wrong}`)
            : {
                outcome: 'unreachable',
                words: `${address} could not be reached. Mend that, or explain it to the reviewer.`,
                detail: result.unreachable,
              };
      return [{ node, subject: address, at: result.at, ...verdict, ...(aside && { severity: 'warning' }) }];
    }),
  );
}
