import { transaction } from '@/lib/db/client';
import { email, parseInput } from '@/lib/input';
import { removeFactorOf } from '@/lib/registry/accounts/remove-second-factor';

export async function reset(given: string): Promise<number> {
  const address = parseInput(email, given);
  await transaction((tx) => removeFactorOf(tx, null, address));
  console.log(`${address} has no second factor now, and is signed out.`);
  return 0;
}
