import { open } from 'node:fs/promises';
import { headIn, type SignedHead } from '@/lib/audit/signed-head';
import { verifyChain } from '@/lib/audit/verify-chain';
import { Refusal } from '@/lib/errors';

async function headOf(path: string): Promise<SignedHead> {
  const file = await open(path).catch(() => {
    throw new Refusal('invalid', `Cannot read ${path}.`);
  });
  const { buffer } = await file.read(Buffer.alloc(65_536)).finally(() => file.close());
  const head = headIn(buffer.toString());
  if (!head) throw new Refusal('invalid', `${path} is not an aggregate that this portal published.`);
  return head;
}

export async function auditVerify({ feed = [] }: { feed?: string[] }): Promise<number> {
  const verdict = await verifyChain(await Promise.all(feed.map(headOf)));
  if (!verdict.intact) {
    console.log(`The audit history is broken. ${verdict.problem}`);
    return 1;
  }
  console.log(`The audit history is intact. Events: ${verdict.events}. Last hash: ${verdict.head || 'none'}`);
  return 0;
}
