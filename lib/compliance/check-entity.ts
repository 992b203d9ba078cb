import type { Entity } from '@/lib/metadata/entity/entity';
import { buildSummary } from '@/lib/metadata/entity/build-summary';
import { collapse, pathsIn } from '@/lib/metadata/xml/tree';
import { messageOf } from './model/cause';
import type { CheckContext } from './model/context';
import type { Fix } from './model/fix';
import { factsOf, identityOf, releasedIdentityOf } from './model/identity';
import { type ChecklistItem, type Finding, type Level, type Report, severities, type Severity } from './model/report';
import type { Problem, Rule, Setting } from './model/rule';
import type { Profile, Requirement } from './profiles/profile';

export interface CheckOptions {
  profile: Profile;
  now: Date;
  context?: CheckContext;
  /** Leaves each finding's `key` and `fault` empty, which saves a tenth of the time. */
  unnamed?: boolean;
  /** Leaves out the checklist and the offers of fixes, which saves another fifth. */
  findingsOnly?: boolean;
}

export type Locate = (offset: number) => { line: number; column: number };

interface Violation {
  requirement: Requirement;
  rule: string;
  problem: Problem;
  severity: Severity;
  identity: Pick<Finding, 'key' | 'fault' | 'released'>;
}

const order = Object.values(severities);

function severityOf({ advisory }: Requirement, level: Level, { severity }: Problem): Severity {
  const own = severity === 'error' ? 0 : Math.max(order.indexOf(severities[level]), order.indexOf(severity ?? 'error'));
  // An advisory finding is one step milder, so that it never blocks.
  return order[own + Number(Boolean(advisory))] ?? 'notice';
}

interface Judgement {
  requirement: Requirement;
  level: Level;
  /** Whether the requirement is for one of the entity's roles. */
  concerns: boolean;
  /** Whether any of its rules applies. */
  applies: boolean;
  violations: Violation[];
}

function isReady({ needs }: Rule, setting: Setting): boolean {
  return !needs || Boolean(setting[needs]);
}

function judge(requirement: Requirement, setting: Setting, findingsOnly?: boolean): Judgement {
  const { roles } = setting.entity;
  const level = (roles.every(({ kind }) => kind === 'sp') && requirement.levelForServices) || requirement.level;
  const concerns = !requirement.roles || roles.some(({ kind }) => requirement.roles?.includes(kind));
  const judgement: Judgement = { requirement, level, concerns, applies: false, violations: [] };
  for (const rule of concerns ? requirement.rules : []) {
    // Without results, a rule on evidence has nothing to find.
    if (!isReady(rule, setting) || (findingsOnly && rule.source && !setting[rule.source])) continue;
    const problems = rule.run(setting);
    judgement.applies ||= problems !== null;
    for (const problem of problems ?? []) {
      const severity = severityOf(requirement, level, problem);
      judgement.violations.push({ requirement, rule: rule.id, problem, severity, identity: { key: '', fault: '' } });
    }
  }
  return judgement;
}

function toItem({ requirement, level, concerns, applies, violations }: Judgement, setting: Setting): ChecklistItem {
  const { id, title, topic, enforcement, rules, advisory } = requirement;
  const ready = concerns ? rules.filter((rule) => isReady(rule, setting)) : [];
  const evidence = ready.flatMap(({ source, observe }) =>
    source && observe
      ? observe(setting).map(({ subject, outcome, words, at }) => ({ source, subject, outcome, words, at }))
      : [],
  );
  function status(): ChecklistItem['status'] {
    if (!concerns) return 'not-applicable';
    if (violations.length > 0)
      return violations.every(({ problem }) => problem.evidence?.unreachable) ? 'unreachable' : 'not-met';
    if (rules.length === 0 || ready.length < rules.length || evidence.some(({ outcome }) => outcome === 'pending'))
      return 'not-checked';
    return applies ? 'met' : 'not-applicable';
  }
  const item = { requirement: id, title, topic, level, enforcement, status: status(), advisory };
  return evidence.length > 0 ? { ...item, evidence } : item;
}

/** Gives each finding its identity, and leaves out advice that repeats an earlier finding. */
function named(violations: Violation[], entity: Entity, unnamed?: boolean): Violation[] {
  if (unnamed && !violations.some(({ requirement }) => requirement.advisory)) return violations;
  const pathOf = unnamed ? ({ range }: Problem['at']) => String(range.start) : pathsIn(entity.root);
  const said = new Set<string>();
  return violations.flatMap((violation) => {
    const { requirement, rule, problem } = violation;
    const path = pathOf(problem.at);
    // No real path is this long, and hashing one for each of thousands of findings would stall the check.
    const place = path.length <= 1000 ? path : problem.at.range.start;
    const found = { ...problem, rule };
    const facts = factsOf(found);
    if (requirement.advisory && said.has(place + facts)) return [];
    said.add(place + facts);
    if (unnamed) return violation;
    const released = violation.severity === 'error' ? releasedIdentityOf(requirement.id, found, place) : undefined;
    return { ...violation, identity: { ...identityOf(requirement.id, facts, place), released } };
  });
}

function examine(
  entity: Entity,
  { profile, now, context = {}, unnamed, findingsOnly }: CheckOptions,
): { checklist: ChecklistItem[]; violations: Violation[] } {
  const { languages, attributes, attributesAreProvisional } = profile;
  const registry = context.registry?.entityID === entity.entityID ? context.registry : undefined;
  const setting = { ...context, registry, entity, now, languages, attributes, attributesAreProvisional };
  const judged = profile.requirements.map((requirement) => judge(requirement, setting, findingsOnly));
  return {
    checklist: findingsOnly ? [] : judged.map((one) => toItem(one, setting)),
    violations: named(
      judged.flatMap(({ violations }) => violations),
      entity,
      unnamed,
    ),
  };
}

function toFinding(
  { requirement, rule, problem, severity, identity }: Violation,
  locate: Locate,
  bare?: boolean,
): Finding {
  const { at, code, value, fixIn = 'metadata', fix, evidence } = problem;
  // Of an element with children or a long text only the name is marked, so that other marks stand out.
  const range = 'nameRange' in at && (at.children.length > 0 || at.text.length > 300) ? at.nameRange : at.range;
  return {
    requirement: requirement.id,
    rule,
    severity,
    code,
    message: messageOf(problem),
    value: value && collapse(value).slice(0, 1024).toWellFormed(),
    ...locate(range.start),
    range,
    fixIn,
    ...identity,
    exceptable: !requirement.noException && fixIn === 'metadata',
    advisory: requirement.advisory,
    evidence,
    fix: fix && !bare ? { label: fix.label, safe: fix.safe, fields: fix.fields } : undefined,
  };
}

export function checkEntity(entity: Entity, options: CheckOptions, locate: Locate): Report {
  const { checklist, violations } = examine(entity, options);
  return {
    entity: buildSummary(entity),
    findings: violations
      .map((violation) => toFinding(violation, locate, options.findingsOnly))
      .sort((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity) || a.range.start - b.range.start),
    checklist,
  };
}

/** For callers that show no position, fix or checklist. */
export function findErrors(entity: Entity, profile: Profile, now: Date): Finding[] {
  const { violations } = examine(entity, { profile, now, unnamed: true, findingsOnly: true });
  return violations
    .filter(({ severity }) => severity === 'error')
    .map((violation) => toFinding(violation, () => ({ line: 0, column: 0 }), true))
    .sort((a, b) => a.range.start - b.range.start);
}

/** By the key of the finding that offers it. */
export function findFixes(entity: Entity, options: CheckOptions): Map<string, Fix> {
  const { violations } = examine(entity, options);
  return new Map(violations.flatMap(({ identity, problem: { fix } }) => (fix ? [[identity.key, fix]] : [])));
}
