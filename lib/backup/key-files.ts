import { createPrivateKey, X509Certificate } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { config } from '@/lib/config';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { readIfPresent } from '@/lib/private-file';

/** By `secret`, or by `keys/` and their path in the key folder. */
export type KeyFiles = Map<string, Buffer>;

export function pathOf(name: string): string {
  const { dataDir, keys } = config();
  return name.startsWith('keys/') ? join(keys.folder, name.slice('keys/'.length)) : join(dataDir, name);
}

export async function listKeys(): Promise<string[]> {
  const { folder } = config().keys;
  const names: string[] = [];
  for (const name of existsSync(folder) ? await readdir(folder, { recursive: true }) : [])
    if ((await stat(join(folder, name))).isFile()) names.push(`keys/${name.replaceAll('\\', '/')}`);
  return names.sort();
}

export async function readKeys(): Promise<KeyFiles> {
  const files: KeyFiles = new Map();
  try {
    for (const name of await listKeys()) files.set(name, await readFile(pathOf(name)));
  } catch (error) {
    const { path, code } = error as NodeJS.ErrnoException;
    throw new Refusal('unavailable', `Cannot read ${path} (${code}). Run this as the user who owns the keys.`);
  }
  return files;
}

/** The secret in use. Unlike `secret()`, this makes none. */
export async function presentSecret(): Promise<string | undefined> {
  return config().secret ?? (await readIfPresent(join(config().dataDir, 'secret')))?.trim();
}

export function digestOfSecret(secret: string | undefined): string | null {
  return secret ? sha256(`fedreg.backup ${secret}`) : null;
}

/** Whether the certificate's key is among the files. Of an encrypted key, nobody can tell without its passphrase. */
export function findSigningKey(files: KeyFiles, certificate: string | null): 'present' | 'encrypted' | 'absent' {
  const texts = [...files.values()].map(String);
  const matches = (pem: string): boolean => {
    try {
      return new X509Certificate(certificate ?? '').checkPrivateKey(createPrivateKey({ key: pem, passphrase: '' }));
    } catch {
      return false;
    }
  };
  if (texts.some(matches)) return 'present';
  return texts.some((text) => /ENCRYPTED PRIVATE KEY|Proc-Type: 4,ENCRYPTED/.test(text)) ? 'encrypted' : 'absent';
}
