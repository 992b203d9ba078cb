import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Entity } from '@/lib/metadata/entity';
import { summarise } from '@/lib/metadata/summarise';
import { collapse, pathsIn } from '@/lib/metadata/tree';
import type { CheckContext } from './context';
import type { Profile, Requirement } from './profile';
import type { ChecklistItem, Finding, Level, Report, Severity } from './report';
import type { Problem, Setting } from './rule';

export interface CheckOptions {
  profile: Profile;
  now: Date;
  context?: CheckContext;
}

export type Locate = (offset: number) => { line: number; column: number };

interface Places {
  locate: Locate;
  pathOf: ReturnType<typeof pathsIn>;
}

const severities: Record<Level, Severity> = { MUST: 'error', SHOULD: 'warning', RECOMMENDED: 'notice' };
const order = Object.values(severities);

function toFinding(
  requirement: Requirement,
  level: Level,
  rule: string,
  problem: Problem,
  { locate, pathOf }: Places,
): Finding {
  const { at, message, mendIn = 'metadata', severity = severities[level] } = problem;
  // Of an element with children or a long text only the name is marked, so that other marks stand out.
  const range = 'nameRange' in at && (at.children.length > 0 || at.text.length > 300) ? at.nameRange : at.range;
  const value = problem.value === null ? null : collapse(problem.value);
  return {
    requirement: requirement.id,
    rule,
    severity,
    message,
    value: value?.slice(0, 1024).toWellFormed() ?? null,
    ...locate(range.start),
    range,
    mendIn,
    key: bytesToHex(sha256(utf8ToBytes(JSON.stringify([requirement.id, rule, pathOf(at), value, message])))).slice(
      0,
      32,
    ),
    exceptable: !requirement.noException && mendIn === 'metadata',
  };
}

function judge(
  requirement: Requirement,
  setting: Setting,
  places: Places,
): { item: ChecklistItem; findings: Finding[] } {
  const { id, title, topic, enforcement, rules, roles } = requirement;
  const kinds = setting.entity.roles.map(({ kind }) => kind);
  const level = (kinds.every((kind) => kind === 'sp') ? requirement.levelForServices : undefined) ?? requirement.level;
  const item = (status: ChecklistItem['status']): ChecklistItem => ({
    requirement: id,
    title,
    topic,
    level,
    enforcement,
    status,
  });
  if (roles && !roles.some((role) => kinds.includes(role))) return { item: item('not-applicable'), findings: [] };

  const ready = rules.filter(({ needs }) => !needs || setting[needs]);
  const results = ready.map((rule) =>
    rule.run(setting)?.map((problem) => toFinding(requirement, level, rule.id, problem, places)),
  );
  const findings = results.flatMap((result) => result ?? []);
  if (findings.length > 0) return { item: item('not-met'), findings };
  if (rules.length === 0 || ready.length < rules.length) return { item: item('not-checked'), findings };
  return { item: item(results.some(Boolean) ? 'met' : 'not-applicable'), findings };
}

export function checkEntity(entity: Entity, { profile, now, context = {} }: CheckOptions, locate: Locate): Report {
  const registry = context.registry?.entityID === entity.entityID ? context.registry : undefined;
  const places = { locate, pathOf: pathsIn(entity.root) };
  const judged = profile.requirements.map((requirement) =>
    judge(requirement, { ...context, registry, entity, now }, places),
  );
  return {
    entity: summarise(entity),
    findings: judged
      .flatMap(({ findings }) => findings)
      .sort((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity) || a.range.start - b.range.start),
    checklist: judged.map(({ item }) => item),
  };
}
