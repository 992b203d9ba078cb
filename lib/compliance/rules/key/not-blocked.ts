import { keyRule } from './key-rule';

export const notBlocked = keyRule(
  'key/not-blocked',
  (key, { registry }) =>
    registry?.blockedKeys.includes(key.keyFingerprint) && 'The federation has blocked this key. Make a new one.',
  'registry',
);
