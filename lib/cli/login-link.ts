import { confirmPath, issueSignInLink } from '@/lib/auth/sign-in-link';
import { email, parseInput } from '@/lib/input';
import { getFederation } from '@/lib/registry/settings/get-federation';

export async function loginLink(address: string): Promise<number> {
  const person = parseInput(email, address);
  const { baseUrl } = await getFederation();
  console.log(baseUrl + confirmPath(await issueSignInLink(person)));
  return 0;
}
