import type { LoginContext } from '@/lib/compliance/login-context';
import type { Transaction } from '@/lib/db/client';

export function readLoginContext(_tx: Transaction, _entityKey: string): Promise<LoginContext | undefined> {
  return Promise.resolve(undefined);
}
