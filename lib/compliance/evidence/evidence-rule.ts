import type { XmlAttribute, XmlElement } from '@/lib/metadata/xml/tree';
import { type Cause, messageOf, toCodeAndParams } from '../model/cause';
import type { Fix } from '../model/fix';
import type { Evidence, EvidenceSource, Severity } from '../model/report';
import { problem, type Rule, type RuleHead, type Setting } from '../model/rule';

/** What was seen of one subject. A failure has a cause, from which its words are made. */
export type Verdict = (
  { outcome: 'passed' | 'pending'; words: string } | { outcome: 'failed' | 'unreachable'; cause: Cause }
) & {
  /** Shown with the evidence, but no part of the finding, since it may differ from one probe to the next. */
  detail?: string;
  severity?: Severity;
  fix?: Fix;
};

export type Seen = Verdict & Pick<Evidence, 'subject' | 'at'>;

/** `node` is the part of the metadata that it is about. */
export type Observation = Seen & { node: XmlElement | XmlAttribute };

function toEvidence(seen: Seen): Evidence {
  const { subject, outcome, at, detail } = seen;
  const words = 'cause' in seen ? messageOf({ ...toCodeAndParams(seen.cause), value: subject }) : seen.words;
  return { subject, outcome, at, words: detail ? `${words} ${detail}` : words };
}

/**
 * A rule that judges what a probe or a test sign-in saw. `observe` gives one observation for each thing that it is
 * about, a `pending` one where there is no result yet, and none where the rule does not apply. A cause holds no time,
 * because an exception must outlive the next probe.
 */
export function evidenceRule(
  head: RuleHead & { source: EvidenceSource },
  observe: (setting: Setting) => Observation[],
): Rule {
  return {
    ...head,
    observe: (setting) => observe(setting).map(toEvidence),
    run(setting) {
      const seen = observe(setting);
      if (seen.length === 0) return null;
      return seen
        .filter((one) => 'cause' in one)
        .map(({ node, subject, cause, severity, fix, outcome }) => ({
          ...problem(node, subject, cause, { severity, fix }),
          evidence: { source: head.source, unreachable: outcome === 'unreachable' },
        }));
    },
  };
}
