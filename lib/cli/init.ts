import { confirmPath } from '@/lib/auth/sign-in-link';
import { parseInput } from '@/lib/input';
import { federationKey, signingKeyPath } from '@/lib/publishing/federation-key';
import { setUp, setUpInput } from '@/lib/registry/federation/set-up';
import { policyOption, profileOption } from './profile-option';

export interface InitOptions {
  name: string;
  baseUrl: string;
  admin: string;
  profile?: string;
  registrationAuthority?: string;
  practiceStatementUrl?: string;
  separation?: string;
}

export async function init(options: InitOptions): Promise<number> {
  const { name, practiceStatementUrl } = options;
  const { languages } = await profileOption(options.profile);
  // The English texts stand in for the others, until an admin changes them.
  const translations = Object.fromEntries(languages.map((language) => [language, { name, practiceStatementUrl }]));
  const input = parseInput(setUpInput, { ...options, ...(await policyOption(options.profile)), translations });
  const link = await setUp(input);
  const { certificate } = await federationKey(new Date());
  console.log(`${input.name} is set up.`);
  console.log(`Signing key: ${signingKeyPath()} (back it up)`);
  console.log(`Certificate, SHA-256: ${certificate.fingerprint256}`);
  console.log(`Sign in as ${input.admin}: ${input.baseUrl}${confirmPath(link)}`);
  return 0;
}
