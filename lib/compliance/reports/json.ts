import type { Finding } from '../model/report';
import type { Format, Outcome } from './format';
import { jsonList } from './json-list';

/** An item of `entities`. Its fields are a public interface. */
export interface JsonEntity {
  file: string;
  entityID: string | null;
  findings: Pick<Finding, 'requirement' | 'rule' | 'severity' | 'code' | 'message' | 'value' | 'line' | 'column'>[];
}

export function jsonEntity(file: string, { entity, findings }: Outcome): JsonEntity {
  return {
    file,
    entityID: entity?.entityID ?? null,
    findings: findings.map(({ requirement, rule, severity, code, message, value, line, column }) => ({
      requirement,
      rule,
      severity,
      code,
      message,
      value,
      line,
      column,
    })),
  };
}

export function jsonFormat(): Format {
  const entities = jsonList('{\n  "entities": ', 1);
  return {
    add: ({ file }, report) => entities.add(jsonEntity(file, report)),
    end: () => `${entities.end()}\n}\n`,
  };
}
