import { createPrivateKey, type KeyObject } from 'node:crypto';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { readOrCreate } from '@/lib/private-file';
import { keySecret } from './key-settings';
import { generatePrivateKey, inMemory, type PrivateKey, sameKey } from './signing-key';

const largestKeyFile = 100_000;

// Decrypting is slow by design, and the key is asked for often.
const opened = new Map<string, { digest: string; key: PrivateKey }>();

async function open(path: string, pem: string): Promise<PrivateKey> {
  const isEncrypted = /ENCRYPTED( PRIVATE KEY|\r?\n)/.test(pem);
  const passphrase = isEncrypted ? await keySecret('FEDREG_KEY_PASSPHRASE') : undefined;
  if (isEncrypted && !passphrase)
    throw new Refusal('unavailable', `${path} is encrypted. Set FEDREG_KEY_PASSPHRASE or FEDREG_KEY_PASSPHRASE_FILE.`);
  const digest = sha256(pem + (passphrase ?? ''));
  const known = opened.get(path);
  if (known?.digest === digest) return known.key;
  try {
    const key = inMemory(createPrivateKey({ key: pem, passphrase }), path);
    opened.set(path, { digest, key });
    return key;
  } catch {
    throw new Refusal('unavailable', isEncrypted ? `The passphrase does not open ${path}.` : `${path} is damaged.`);
  }
}

async function assertPrivate(path: string): Promise<void> {
  // Windows has no such bits.
  if (process.platform !== 'win32' && (await stat(path)).mode & 0o077)
    throw new Refusal(
      'unavailable',
      `Users other than its owner have access to the signing key. Run: chmod 600 ${path}`,
    );
}

function reasonFor(error: unknown, path: string): string {
  if (error instanceof Refusal) return error.message;
  return `${path} cannot be read (${(error as NodeJS.ErrnoException).code}).`;
}

/** The private half of this key, whatever its file is called, or else why each file does not match. */
export async function findKeyFile(folder: string, publicKey: KeyObject): Promise<PrivateKey | string[]> {
  const reasons: string[] = [];
  const matches: PrivateKey[] = [];
  const names = await readdir(folder).catch((error: unknown) => {
    reasons.push(reasonFor(error, folder));
    return [];
  });
  for (const path of names.sort().map((name) => join(folder, name))) {
    try {
      const about = await stat(path);
      const pem = about.isFile() && about.size <= largestKeyFile ? await readFile(path, 'utf8') : '';
      if (!pem.includes('PRIVATE KEY-----')) continue;
      const key = await open(path, pem);
      if (sameKey(key.publicKey, publicKey)) matches.push(key);
      else reasons.push(`${path} does not match the certificate.`);
    } catch (error) {
      reasons.push(reasonFor(error, path));
    }
  }
  for (const { place } of matches) await assertPrivate(place);
  return matches[0] ?? (reasons.length > 0 ? reasons : [`${folder} holds no private key in PEM.`]);
}

/** The file is encrypted if a passphrase is set. A key that already exists at this path is used unchanged. */
export async function createKeyFile(path: string): Promise<PrivateKey> {
  const make = async (): Promise<string> => generatePrivateKey(await keySecret('FEDREG_KEY_PASSPHRASE'));
  const pem = await readOrCreate(path, make).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    throw new Refusal('unavailable', `Cannot make the key ${path} (${(error as NodeJS.ErrnoException).code}).`);
  });
  await assertPrivate(path);
  return open(path, pem);
}
