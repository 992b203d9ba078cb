import { because } from '../../model/cause';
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
      cause: key.certificate ? because('certificate-blocked', { subject: key.certificate.subject }) : 'key-blocked',
      fix: keyRemoval(setting, key),
    },
);
