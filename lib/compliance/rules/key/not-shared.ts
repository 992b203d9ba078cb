import { type Rule } from '../../rule';
import { keyRule } from './key-rule';

const foreign = keyRule(
  'key/not-shared',
  (key, { registry }) =>
    registry?.foreignKeys.includes(key.keyFingerprint) &&
    'Another organisation uses this key. Unless you share a hosted service, make your own.',
  'registry',
);
export const notShared: Rule = {
  ...foreign,
  run: (setting) => foreign.run(setting)?.map((found) => ({ ...found, severity: 'warning' })) ?? null,
};
