import type { LoginContext } from '@/lib/compliance/model/login-context';
import type { Transaction } from '@/lib/db/client';

/** The entity's last test sign-in or, given a request's number, the last that this request or an earlier one had. */
export async function readLoginContext(
  tx: Transaction,
  entityKey: string,
  upToRequest?: number,
): Promise<LoginContext | undefined> {
  const row = await tx.testSignIn.findFirst({
    where: { request: { entityKey, number: { lte: upToRequest } } },
    orderBy: { request: { number: 'desc' } },
  });
  return row?.result as LoginContext | undefined;
}
