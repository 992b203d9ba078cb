import type { Entity, EntityKey } from '@/lib/metadata/entity';
import { defineRule, problem, type Rule } from '../../rule';

/** Each distinct key once. Its fingerprint is the value, so that an exception covers that key and no other. */
export function keyRule(
  id: string,
  fault: (key: EntityKey, setting: Parameters<Rule['run']>[0]) => string | false | undefined,
  needs?: Rule['needs'],
): Rule {
  const subjects = (entity: Entity): EntityKey[] => [
    ...new Map(
      entity.keys.toReversed().map((key) => [key.certificate?.fingerprint ?? key.keyFingerprint, key]),
    ).values(),
  ];
  return defineRule({
    id,
    needs,
    subjects,
    *check(key, setting) {
      const message = fault(key, setting);
      if (message) yield problem(key.element, key.keyFingerprint, message);
    },
  });
}
