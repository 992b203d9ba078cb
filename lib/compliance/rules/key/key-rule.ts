import type { Entity, EntityKey } from '@/lib/metadata/entity/entity';
import { keyId } from '@/lib/metadata/entity/summary';
import type { Cause } from '../../model/cause';
import type { Fix } from '../../model/fix';
import type { Severity } from '../../model/report';
import { defineRule, problem, type Rule, type RuleHead, type Setting } from '../../model/rule';

/** What is wrong with a key, if anything, and how much that matters where it is less than the requirement says. */
export type Verdict = Cause | { cause: Cause; severity?: Severity; fix?: Fix } | false | undefined;

/** A certificate that is listed twice is one certificate. */
export function distinctKeys({ keys }: Entity): EntityKey[] {
  const first = new Map(keys.toReversed().map((key) => [keyId(key), key]));
  return keys.filter((key) => first.get(keyId(key)) === key);
}

/** The key's fingerprint is the finding's value, so that an exception covers that key and no other. */
export function keyRule<Key extends EntityKey = EntityKey>(
  { appliesTo, ...head }: RuleHead & { appliesTo?: (key: EntityKey) => key is Key },
  fault: (key: Key, setting: Setting) => Verdict,
): Rule {
  return defineRule({
    ...head,
    subjects: (entity) => distinctKeys(entity).filter((key): key is Key => appliesTo?.(key) ?? true),
    *check(key, setting) {
      const verdict = fault(key, setting);
      if (!verdict) return;
      const { cause, ...more } = typeof verdict === 'object' && 'cause' in verdict ? verdict : { cause: verdict };
      yield problem(key.element, key.keyFingerprint, cause, more);
    },
  });
}
