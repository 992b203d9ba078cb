import { defineRule, problem } from '../../model/rule';

export const gradualRollover = defineRule({
  id: 'key/gradual-rollover',
  reads: 'registry',
  example: {
    passes: 'A change adds the new signing key beside the old one.',
    fails: 'A change puts it in the place of the old one.',
  },
  subjects: (entity, { registry }) =>
    registry?.signingKeys?.length ? [entity.keys.filter(({ uses }) => uses.includes('signing'))] : [],
  *check(keys, { entity, registry, now }) {
    const published = registry?.signingKeys ?? [];
    const kept = published.filter((old) => keys.some((key) => key.keyFingerprint === old.keyFingerprint));
    const soonest = (some: typeof published): number =>
      Math.min(
        ...some.map(({ everywhereFrom }) =>
          everywhereFrom ? Math.max(Date.parse(everywhereFrom), now.getTime()) : Infinity,
        ),
      );
    const cause =
      kept.length === 0 ? 'signing-keys-replaced' : soonest(published) < soonest(kept) && 'signing-key-too-new';
    if (cause) yield problem(keys[0]?.element ?? entity.root, null, cause, { severity: 'warning' });
  },
});
