import type { KeyObject } from 'node:crypto';
import { join } from 'node:path';
import { config, type KeyConfig } from '@/lib/config';
import { Refusal } from '@/lib/errors';
import { createKeyFile, findKeyFile } from './key-files';
import type { PrivateKey } from './signing-key';
import { createHsmKey, findHsmKey } from './hsm-keys';

// An incomplete configuration counts too, so that a forgotten variable causes an error and not a key on disk.
const hasHsm = ({ module, tokenLabel }: KeyConfig): boolean => Boolean(module ?? tokenLabel);

export function keyFilePath(name: string): string {
  return join(config().keys.folder, `${name}.key`);
}

/** Looks in the key folder and in the HSM, so that a rollover can lead from one to the other. */
export async function findPrivateKey(publicKey: KeyObject): Promise<PrivateKey> {
  const { keys } = config();
  const file = await findKeyFile(keys.folder, publicKey);
  if (!Array.isArray(file)) return file;
  const inHsm = hasHsm(keys) ? await findHsmKey(keys, publicKey) : [];
  if (!Array.isArray(inHsm)) return inHsm;
  throw new Refusal('unavailable', ['The signing key is missing, or cannot be opened.', ...inHsm, ...file].join(' '));
}

/** Creates the key in the HSM if one is configured, and otherwise as a file. */
export function createPrivateKey(name: string, { file = false } = {}): Promise<PrivateKey> {
  const { keys } = config();
  return hasHsm(keys) && !file ? createHsmKey(keys, `fedreg-${name}`) : createKeyFile(keyFilePath(name));
}
