import { expect, test } from 'vitest';
import { messageOf } from '@/lib/compliance/model/cause';
import { usualConventions } from '@/lib/compliance/model/conventions';
import { releasedIdentityOf } from '@/lib/compliance/model/identity';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { idp } from './builders';
import { now } from './now';

export const read = async (text) => readEntity(text);

export async function runRule(rule, example) {
  const { entity: text = idp(), ...context } = typeof example === 'string' ? { entity: example } : example;
  try {
    const problems = rule.run({ ...usualConventions(), now, ...context, entity: await read(text) });
    return problems?.map((problem) => ({ ...problem, message: messageOf(problem) })) ?? null;
  } catch (error) {
    // The reader enforces this rule, by refusing.
    if (rule.id === 'xml/readable') return [{ at: { name: error.code }, message: error.message }];
    throw error;
  }
}

/**
 * An example is an entity's text, or `{ entity, ...context }` where the entity is the good IdP unless given. One that
 * fails also has `at`, the name of the element or attribute that the first problem points at, and `message`. It has
 * `severity` where the problem has its own, and may say whether the fix is `safe`, or null for no fix.
 */
export function testRule(rule, { passes, fails, doesNotApply = [] }) {
  if (passes.length === 0 || fails.length === 0) throw new Error(`${rule.id} needs a passing and a failing example.`);
  test.each(passes)(`${rule.id} passes example %$`, async (example) => {
    expect(await runRule(rule, example)).toEqual([]);
  });
  test.each(fails)(`${rule.id} fails example %$`, async ({ at, message, severity, safe, ...example }) => {
    const [problem] = await runRule(rule, example);
    expect(problem?.at.name).toBe(at);
    expect(problem.message).toMatch(message);
    // A stored exception needs each parameter that the message of version 0.1.0 had.
    const released = problem.code && releasedIdentityOf('', { ...problem, rule: rule.id }, '');
    expect(`${problem.message} ${released?.message ?? ''}`).not.toContain('undefined');
    expect(problem.severity).toBe(severity);
    if (safe !== undefined) expect(problem.fix ? Boolean(problem.fix.safe) : null).toBe(safe);
  });
  test.each(doesNotApply)(`${rule.id} does not apply to example %$`, async (example) => {
    expect(await runRule(rule, example)).toBeNull();
  });
}
