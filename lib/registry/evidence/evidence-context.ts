import type { CheckContext } from '@/lib/compliance/model/context';
import type { Transaction } from '@/lib/db/client';
import { readLiveContext } from './read-live-context';
import { readLoginContext } from './read-login-context';

export type EvidenceContext = Pick<CheckContext, 'live' | 'login'>;

export async function evidenceContext(tx: Transaction, entityKey: string): Promise<EvidenceContext> {
  return { live: await readLiveContext(tx, entityKey), login: await readLoginContext(tx, entityKey) };
}
