import { verifyChain } from '@/lib/audit/verify-chain';

export async function auditVerify(): Promise<number> {
  const verdict = await verifyChain();
  if (!verdict.intact) {
    console.log(`The audit history is broken. ${verdict.problem}`);
    return 1;
  }
  console.log(`The audit history is intact. Events: ${verdict.events}. Last hash: ${verdict.head || 'none'}`);
  return 0;
}
