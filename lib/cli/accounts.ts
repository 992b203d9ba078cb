import { confirmPath, issueSignInLink } from '@/lib/auth/sign-in-link';
import { transaction } from '@/lib/db/client';
import { email, parseInput } from '@/lib/input';
import { removeFactorOf } from '@/lib/registry/accounts/remove-second-factor';
import { getFederation } from '@/lib/registry/settings/get-federation';

export async function loginLink(address: string): Promise<number> {
  const person = parseInput(email, address);
  const { baseUrl } = await getFederation();
  console.log(baseUrl + confirmPath(await issueSignInLink(person)));
  return 0;
}

export async function resetSecondFactor(given: string): Promise<number> {
  const address = parseInput(email, given);
  await transaction((tx) => removeFactorOf(tx, null, address));
  console.log(`${address} has no second factor now, and is signed out.`);
  return 0;
}
