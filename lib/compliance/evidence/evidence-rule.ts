import type { XmlAttribute, XmlElement } from '@/lib/metadata/xml/tree';
import type { Fix } from '../model/fix';
import type { Evidence, EvidenceSource, Severity } from '../model/report';
import { problem, type Rule, type RuleHead, type Setting } from '../model/rule';

export interface Observation extends Evidence {
  /** The part of the metadata that it is about. */
  node: XmlElement | XmlAttribute;
  /** Shown with the evidence, but no part of the finding, since it may differ from one probe to the next. */
  detail?: string;
  severity?: Severity;
  fix?: Fix;
}

/**
 * A rule that judges what a probe or a test sign-in saw. `observe` gives one observation for each thing that it is
 * about, a `pending` one where there is no result yet, and none where the rule does not apply. The words of a failure
 * name the finding, so they hold no time: an explanation must outlive the next probe.
 */
export function evidenceRule(
  head: RuleHead & { source: EvidenceSource },
  observe: (setting: Setting) => Observation[],
): Rule {
  return {
    ...head,
    observe: (setting) =>
      observe(setting).map(({ words, detail, ...seen }) => ({ ...seen, words: detail ? `${words} ${detail}` : words })),
    run(setting) {
      const seen = observe(setting);
      if (seen.length === 0) return null;
      return seen
        .filter(({ outcome }) => outcome === 'failed' || outcome === 'unreachable')
        .map(({ node, subject, words, severity, fix, outcome }) => ({
          ...problem(node, subject, words, { severity, fix }),
          evidence: { source: head.source, unreachable: outcome === 'unreachable' },
        }));
    },
  };
}
