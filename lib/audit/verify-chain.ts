import { db, type Transaction } from '@/lib/db/client';
import { eventHash } from './hash';
import { findBrokenHead, type SignedHead } from './signed-head';

export type ChainVerdict =
  { intact: true; events: number; head: string } | { intact: false; seq: number; problem: string };

function broken(seq: number, problem: string): ChainVerdict {
  return { intact: false, seq, problem: `Event ${seq} ${problem}.` };
}

async function verifyEvents(tx: Transaction, fromFeeds: SignedHead[]): Promise<ChainVerdict> {
  let last = { seq: 0, hash: '' };
  for (;;) {
    const events = await tx.auditEvent.findMany({
      where: last.seq > 0 ? { seq: { gt: last.seq } } : {},
      orderBy: { seq: 'asc' },
      take: 5000,
    });
    if (events.length === 0) break;
    for (const event of events) {
      if (event.seq <= last.seq) return broken(event.seq, 'was not written by the portal');
      if (event.seq !== last.seq + 1) return broken(last.seq + 1, 'is missing');
      if (event.hash !== eventHash(event, last.hash))
        return broken(event.seq, `(${event.action}, ${event.at.toISOString()}) was altered`);
      last = event;
    }
  }

  const head = await tx.auditHead.findFirst();
  if (!head) return broken(last.seq + 1, 'may be missing: the record of the last event is gone');
  if (head.seq > last.seq) return broken(last.seq + 1, 'is missing');
  if (head.seq < last.seq) return broken(head.seq + 1, 'was not written by the portal');
  if (head.hash !== last.hash) return broken(last.seq, 'was altered');
  const fault = await findBrokenHead(tx, fromFeeds);
  return fault ? broken(fault.seq, fault.problem) : { intact: true, events: last.seq, head: last.hash };
}

/** Names the first altered or missing event. It reads one snapshot, so the portal may go on writing. */
export function verifyChain(fromFeeds: SignedHead[] = []): Promise<ChainVerdict> {
  return db().$transaction((tx) => verifyEvents(tx, fromFeeds), {
    isolationLevel: 'RepeatableRead',
    timeout: 3_600_000,
  });
}
