import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { peers } from '@/scripts/peers.js';

export const softHsm = ['/usr/lib/softhsm/libsofthsm2.so', '/usr/lib64/pkcs11/libsofthsm2.so'].find(existsSync);
const hasKoffi = await import('koffi').then(Boolean, () => false);
export const hasSoftHsm = Boolean(peers.softhsm.present() && softHsm && hasKoffi);

/** Makes the token "federation" in this folder, and gives this process its settings. */
export function setUpSoftHsm(folder, pin) {
  mkdirSync(join(folder, 'tokens'));
  writeFileSync(join(folder, 'softhsm.conf'), `directories.tokendir = ${join(folder, 'tokens')}\n`);
  Object.assign(process.env, {
    SOFTHSM2_CONF: join(folder, 'softhsm.conf'),
    FEDREG_PKCS11_MODULE: softHsm,
    FEDREG_PKCS11_TOKEN: 'federation',
    FEDREG_PKCS11_PIN: pin,
  });
  execFileSync('softhsm2-util', ['--init-token', '--free', '--label', 'federation', '--pin', pin, '--so-pin', pin]);
}
