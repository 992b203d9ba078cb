import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test.each(['worker', 'start'])('%s names every wrong setting, those of the key too, and exits 2', (command) => {
  const env = {
    ...process.env,
    DATABASE_URL: 'hidden',
    FEDREG_KEY_PASSPHRASE_FILE: '/hidden',
    FEDREG_PKCS11_MODULE: '/hidden.so',
  };
  const { status, stderr } = spawnSync(process.execPath, ['bin/fedreg.js', command], { env, encoding: 'utf8' });
  expect([status, stderr.match(/\b[A-Z][A-Z\d]*_[A-Z\d_]+/g)]).toEqual([
    2,
    ['DATABASE_URL', 'FEDREG_KEY_PASSPHRASE_FILE', 'FEDREG_PKCS11_TOKEN', 'FEDREG_PKCS11_PIN', 'FEDREG_PKCS11_MODULE'],
  ]);
  expect(stderr).not.toContain('hidden');
});
