import { keyRule } from './key-rule';

export const notShared = keyRule(
  {
    id: 'key/not-shared',
    needs: 'registry',
    example: { passes: 'Two of your own services have one key.', fails: 'Another organisation has the same key.' },
  },
  (key, { registry }) =>
    registry?.foreignKeys.includes(key.keyFingerprint) && {
      cause: 'key-shared',
      severity: 'warning',
    },
);
