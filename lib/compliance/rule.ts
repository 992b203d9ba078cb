import type { Entity } from '@/lib/metadata/entity';
import type { XmlAttribute, XmlElement } from '@/lib/metadata/tree';
import type { CheckContext } from './context';
import type { Finding, Severity } from './report';

export interface Problem {
  at: XmlElement | XmlAttribute;
  message: string;
  value: string | null;
  /** Where it is milder than the requirement's level. */
  severity?: Severity;
  mendIn?: Finding['mendIn'];
}

export type Setting = CheckContext & { entity: Entity; now: Date };

export interface Rule {
  id: string;
  /** The part of the context without which it cannot be decided. */
  needs?: keyof CheckContext;
  /** Null where the rule does not apply. */
  run(setting: Setting): Problem[] | null;
}

interface RuleDefinition<Subject> extends Omit<Rule, 'run'> {
  /** None: the rule does not apply. */
  subjects(entity: Entity): Subject[];
  check(subject: Subject, setting: Setting): Iterable<Problem>;
}

export function defineRule<Subject>(definition: RuleDefinition<Subject>): Rule {
  return {
    id: definition.id,
    needs: definition.needs,
    run(setting) {
      const subjects = definition.subjects(setting.entity);
      return subjects.length > 0 ? subjects.flatMap((subject) => [...definition.check(subject, setting)]) : null;
    },
  };
}

export function problem(
  at: Problem['at'],
  value: string | null,
  message: string,
  more?: Pick<Problem, 'severity' | 'mendIn'>,
): Problem {
  return { at, value, message, ...more };
}

export function wholeEntity(entity: Entity): XmlElement[] {
  return [entity.root];
}
