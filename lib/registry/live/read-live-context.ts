import type { LiveContext } from '@/lib/compliance/live-context';
import type { Transaction } from '@/lib/db/client';

export function readLiveContext(_tx: Transaction, _entityKey: string): Promise<LiveContext | undefined> {
  return Promise.resolve(undefined);
}
