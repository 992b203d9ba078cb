import type { KeyObject } from 'node:crypto';
import { join } from 'node:path';
import { config, type KeyConfig } from '@/lib/config';
import { Refusal } from '@/lib/errors';
import { createKeyFile, findKeyFile } from './key-files';
import type { PrivateKey } from './signing-key';
import { createTokenKey, findTokenKey } from './hsm-keys';

// Half a configuration counts, so that a forgotten variable gives a refusal and not a key on disk.
const hasToken = ({ module, tokenLabel }: KeyConfig): boolean => Boolean(module ?? tokenLabel);

export function keyFilePath(name: string): string {
  return join(config().keys.folder, `${name}.key`);
}

/** Looks in both places, so that a rollover can lead from one to the other. */
export async function findPrivateKey(publicKey: KeyObject): Promise<PrivateKey> {
  const { keys } = config();
  const file = await findKeyFile(keys.folder, publicKey);
  if (!Array.isArray(file)) return file;
  const token = hasToken(keys) ? await findTokenKey(keys, publicKey) : [];
  if (!Array.isArray(token)) return token;
  throw new Refusal('unavailable', ['The signing key is missing, or cannot be opened.', ...token, ...file].join(' '));
}

/** In the token, if there is one. */
export function createPrivateKey(name: string, { file = false } = {}): Promise<PrivateKey> {
  const { keys } = config();
  return hasToken(keys) && !file ? createTokenKey(keys, `fedreg-${name}`) : createKeyFile(keyFilePath(name));
}
