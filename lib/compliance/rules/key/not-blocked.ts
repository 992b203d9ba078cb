import { keyRule } from './key-rule';

export const notBlocked = keyRule(
  {
    id: 'key/not-blocked',
    needs: 'registry',
    example: { passes: 'A key that was never exposed.', fails: 'A key that a curator blocked after it leaked.' },
  },
  (key, { registry }) =>
    registry?.blockedKeys.includes(key.keyFingerprint) && 'The federation has blocked this key. Make a new one.',
);
