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
    const message =
      kept.length === 0
        ? 'No signing key of the published revision is left, so sign-in will fail until every consumer has refreshed its metadata. Unless the old key is compromised, add the new one beside it first.'
        : soonest(published) < soonest(kept) &&
          'Some consumers do not have the remaining signing key yet, so sign-in there will fail. Keep the old one until they do.';
    if (message) yield problem(keys[0]?.element ?? entity.root, null, message, { severity: 'warning' });
  },
});
