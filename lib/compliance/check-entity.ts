import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Entity } from '@/lib/metadata/entity';
import { summarise } from '@/lib/metadata/summarise';
import { collapse, pathsIn } from '@/lib/metadata/tree';
import type { CheckContext } from './context';
import type { Fix } from './fixes/fix';
import type { Profile, Requirement } from './profile';
import { type ChecklistItem, type Finding, type Level, type Report, severities, type Severity } from './report';
import type { Problem, Setting } from './rule';

export interface CheckOptions {
  profile: Profile;
  now: Date;
  context?: CheckContext;
  /** Leaves each finding's `key` empty, which saves a tenth of the time. */
  unnamed?: boolean;
}

export type Locate = (offset: number) => { line: number; column: number };

interface Breach {
  requirement: Requirement;
  rule: string;
  problem: Problem;
  severity: Severity;
}

const order = Object.values(severities);

function severityOf({ advisory }: Requirement, level: Level, { severity }: Problem): Severity {
  const own = severity === 'error' ? 0 : Math.max(order.indexOf(severities[level]), order.indexOf(severity ?? 'error'));
  // One step milder, so that advice never blocks.
  return order[own + Number(Boolean(advisory))] ?? 'notice';
}

/** One huge name can stand in thousands of messages. Even cutting them short would copy it for each. */
function bounded(problem: Problem): Problem {
  if (problem.message.length <= 4000) return problem;
  return { ...problem, message: 'This has a fault in a name, a value or a list that is too long to show. Shorten it.' };
}

function judge(requirement: Requirement, setting: Setting): { item: ChecklistItem; breaches: Breach[] } {
  const { id, title, topic, enforcement, rules, roles, advisory } = requirement;
  const kinds = setting.entity.roles.map(({ kind }) => kind);
  const level = (kinds.every((kind) => kind === 'sp') ? requirement.levelForServices : undefined) ?? requirement.level;
  const item = (status: ChecklistItem['status']): ChecklistItem => ({
    requirement: id,
    title,
    topic,
    level,
    enforcement,
    status,
    advisory,
  });
  if (roles && !roles.some((role) => kinds.includes(role))) return { item: item('not-applicable'), breaches: [] };

  const ready = rules.filter(({ needs }) => !needs || setting[needs]);
  const results = ready.map((rule) =>
    rule.run(setting)?.map((problem) => ({
      requirement,
      rule: rule.id,
      problem: bounded(problem),
      severity: severityOf(requirement, level, problem),
    })),
  );
  const breaches = results.flatMap((result) => result ?? []);
  const evidence = ready.flatMap(({ source, observe }) =>
    source && observe
      ? observe(setting).map(({ subject, outcome, words, at }) => ({ source, subject, outcome, words, at }))
      : [],
  );
  function status(): ChecklistItem['status'] {
    if (breaches.length > 0)
      return breaches.every(({ problem }) => problem.evidence?.unreachable) ? 'unreachable' : 'not-met';
    if (rules.length === 0 || ready.length < rules.length || evidence.some(({ outcome }) => outcome === 'pending'))
      return 'not-checked';
    return results.some(Boolean) ? 'met' : 'not-applicable';
  }
  return { item: { ...item(status()), ...(evidence.length > 0 && { evidence }) }, breaches };
}

function examine(
  entity: Entity,
  { profile, now, context = {}, unnamed }: CheckOptions,
): { checklist: ChecklistItem[]; breaches: (Breach & { key: string })[] } {
  const { languages, attributes, attributesAreProvisional } = profile;
  const registry = context.registry?.entityID === entity.entityID ? context.registry : undefined;
  const setting = { ...context, registry, entity, now, languages, attributes, attributesAreProvisional };
  const judged = profile.requirements.map((requirement) => judge(requirement, setting));

  const pathOf = unnamed ? ({ range }: Problem['at']) => String(range.start) : pathsIn(entity.root);
  const said = new Set<string>();
  const breaches = judged
    .flatMap((one) => one.breaches)
    .flatMap((breach) => {
      const { requirement, rule, problem } = breach;
      const path = pathOf(problem.at);
      // No real path is this long, and hashing one for each of thousands of findings would stall the check.
      const place = path.length <= 1000 ? path : problem.at.range.start;
      const what = [rule, place, problem.value && collapse(problem.value), problem.message];
      // Advice that repeats an earlier finding adds nothing.
      if (requirement.advisory && said.has(what.join())) return [];
      said.add(what.join());
      const key = unnamed
        ? ''
        : bytesToHex(sha256(utf8ToBytes(JSON.stringify([requirement.id, ...what])))).slice(0, 32);
      return { ...breach, key };
    });
  return { checklist: judged.map(({ item }) => item), breaches };
}

function toFinding({ requirement, rule, problem, severity, key }: Breach & { key: string }, locate: Locate): Finding {
  const { at, message, value, mendIn = 'metadata', fix, evidence } = problem;
  // Of an element with children or a long text only the name is marked, so that other marks stand out.
  const range = 'nameRange' in at && (at.children.length > 0 || at.text.length > 300) ? at.nameRange : at.range;
  return {
    requirement: requirement.id,
    rule,
    severity,
    message,
    value: value && collapse(value).slice(0, 1024).toWellFormed(),
    ...locate(range.start),
    range,
    mendIn,
    key,
    exceptable: !requirement.noException && mendIn === 'metadata',
    advisory: requirement.advisory,
    evidence,
    fix: fix && { label: fix.label, safe: fix.safe, fields: fix.fields },
  };
}

export function checkEntity(entity: Entity, options: CheckOptions, locate: Locate): Report {
  const { checklist, breaches } = examine(entity, options);
  return {
    entity: summarise(entity),
    findings: breaches
      .map((breach) => toFinding(breach, locate))
      .sort((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity) || a.range.start - b.range.start),
    checklist,
  };
}

/** By the key of the finding that offers it. */
export function findFixes(entity: Entity, options: CheckOptions): Map<string, Fix> {
  const { breaches } = examine(entity, options);
  return new Map(breaches.flatMap(({ key, problem: { fix } }) => (fix ? [[key, fix]] : [])));
}
