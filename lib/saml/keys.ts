import { z } from 'zod';
import { seal, unseal } from '@/lib/auth/seal';
import { db, type Transaction } from '@/lib/db/client';
import type { ServiceKey } from '@/lib/db/generated/client';

export type OpenKey = Omit<ServiceKey, 'sealedKey'> & { privateKey: string };

const use = 'service-key';

export function sealKey(privateKey: string, expires: Date): Promise<string> {
  return seal(use, privateKey, Math.ceil((expires.getTime() - Date.now()) / 1000));
}

/** The keys that decrypt, the oldest first. A key that was sealed with a lost secret is left out. */
export async function openKeys(now: Date, tx: Transaction = db()): Promise<OpenKey[]> {
  const keys = [];
  for (const { sealedKey, ...key } of await tx.serviceKey.findMany({
    where: { expires: { gt: now } },
    orderBy: { id: 'asc' },
  })) {
    const privateKey = await unseal(use, sealedKey, z.string()).catch(() => undefined);
    if (privateKey) keys.push({ ...key, privateKey });
  }
  return keys;
}

/** The keys in the portal's metadata. The first one signs, because identity providers have known it longest. */
export function published(keys: OpenKey[], now: Date): OpenKey[] {
  return keys.filter(({ publishedUntil }) => publishedUntil > now);
}
