import type { z } from 'zod';
import type { Entity } from '@/lib/metadata/entity/entity';
import type { XmlAttribute, XmlElement } from '@/lib/metadata/xml/tree';
import { because, type Cause, type Code, type Params, toCodeAndParams } from './cause';
import type { CheckContext, Conventions } from './context';
import type { Fix } from './fix';
import type { Paperwork } from './paperwork';
import type { Evidence, EvidenceSource, Finding, Severity } from './report';

export interface Problem {
  at: XmlElement | XmlAttribute;
  code: Code;
  params: Params;
  value: string | null;
  /** A warning or a notice caps the requirement's level. An error stands whatever that level is. */
  severity?: Severity;
  fixIn?: Finding['fixIn'];
  fix?: Fix;
  evidence?: Finding['evidence'];
}

export type Setting = CheckContext & Conventions & { entity: Entity; now: Date };

/** An example that starts with `<` is metadata, on which a test runs the rule. Any other is a description. */
export interface Example {
  passes: string;
  fails: string;
}

export interface Rule {
  id: string;
  example: Example;
  /** The part of the context that the rule needs for a verdict. */
  needs?: keyof CheckContext;
  /** A part of the context that can change the verdict, but is not required. */
  reads?: keyof CheckContext;
  /** For a rule that judges evidence. */
  source?: EvidenceSource;
  observe?: (setting: Setting) => Evidence[];
  /** What the portal must ask for, so that the rule can be met. */
  asks?: Partial<Paperwork>;
  options?: { values: Record<string, unknown>; schema: z.ZodObject; change(values: object): Rule };
  /** Null where the rule does not apply. */
  run(setting: Setting): Problem[] | null;
}

export type RuleHead = Omit<Rule, 'run' | 'options' | 'observe'>;

interface RuleDefinition<Subject> extends RuleHead {
  /** The parts to check. If there are none, the rule does not apply. */
  subjects: (entity: Entity, setting: Setting) => Subject[];
  check: (subject: Subject, setting: Setting) => Iterable<Problem>;
}

/** No real entity comes near this limit. Without it, a crafted one could keep the portal busy for many seconds. */
export const mostProblems = 500;
const tooMany = because('too-many', { most: mostProblems });

export function defineRule<Subject>({ subjects, check, ...head }: RuleDefinition<Subject>): Rule {
  return {
    ...head,
    run(setting) {
      const found = subjects(setting.entity, setting);
      const problems = [];
      for (const subject of found)
        for (const one of check(subject, setting)) {
          if (problems.length === mostProblems) return [...problems, problem(one.at, null, tooMany)];
          problems.push(one);
        }
      return found.length > 0 ? problems : null;
    },
  };
}

/** A rule with options, which a profile sets and an operator's profile file can change. */
export function configurable<Schema extends z.ZodObject>(
  schema: Schema,
  make: (options: z.infer<Schema>) => Rule,
): (options: z.infer<Schema>) => Rule {
  return function withOptions(values): Rule {
    return {
      ...make(values),
      options: { values, schema, change: (changes) => withOptions({ ...values, ...changes }) },
    };
  };
}

export function problem(
  at: Problem['at'],
  value: string | null,
  cause: Cause,
  more?: Pick<Problem, 'severity' | 'fixIn' | 'fix'>,
): Problem {
  return { at, value, ...toCodeAndParams(cause), ...more };
}

export function wholeEntity(entity: Entity): XmlElement[] {
  return [entity.root];
}
