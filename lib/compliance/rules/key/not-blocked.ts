import { keyRemoval } from '../../fixes/rollover';
import { keyRule } from './key-rule';

export const notBlocked = keyRule(
  {
    id: 'key/not-blocked',
    needs: 'registry',
    example: { passes: 'A key that was never exposed.', fails: 'A key that a curator blocked after it leaked.' },
  },
  (key, setting) =>
    setting.registry?.blockedKeys.includes(key.keyFingerprint) && {
      message: `The federation has blocked the key of ${key.certificate?.subject ?? 'this KeyValue'}. Remove it, and use a new one.`,
      fix: keyRemoval(setting, key),
    },
);
