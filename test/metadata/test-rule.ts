import { expect, test } from 'vitest';
import { findOnlyEntity, toEntity } from '@/lib/metadata/read-entity';
import { idp } from './builders';
import { now } from './check';

/**
 * An example is an entity's text, or `{ entity, ...context }` where the entity is the good IdP unless given. One that
 * fails also has `at`, the name of the element or attribute that the first problem points at, and `message`.
 */
export function testRule(rule, { passes, fails, doesNotApply = [] }) {
  async function run(example) {
    const { entity: text = idp(), ...context } = typeof example === 'string' ? { entity: example } : example;
    return rule.run({ ...context, now, entity: await toEntity(findOnlyEntity(text), text) });
  }
  test.each(passes)(`${rule.id} passes example %$`, async (example) => {
    expect(await run(example)).toEqual([]);
  });
  test.each(fails)(`${rule.id} fails example %$`, async ({ at, message, ...example }) => {
    const [problem] = await run(example);
    expect(problem?.at.name).toBe(at);
    expect(problem.message).toMatch(message);
  });
  test.each(doesNotApply)(`${rule.id} does not apply to example %$`, async (example) => {
    expect(await run(example)).toBeNull();
  });
}
