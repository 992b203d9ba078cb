import { confirmPath } from '@/lib/auth/sign-in-link';
import { transaction } from '@/lib/db/client';
import { parseInput } from '@/lib/input';
import { federationKey } from '@/lib/publishing/keys/federation-key';
import { adoptFirstCertificate } from '@/lib/publishing/keys/first-certificate';
import { proveKey } from '@/lib/publishing/keys/usable-key';
import { lockPublishing } from '@/lib/publishing/feeds/lock';
import { setUp, setUpInput } from '@/lib/registry/settings/set-up';
import { certificateOption } from './inputs';
import { policyOption, profileOption } from './profile-option';

export interface InitOptions {
  name: string;
  baseUrl: string;
  admin: string;
  profile?: string;
  registrationAuthority?: string;
  practiceStatementUrl?: string;
  separation?: string;
  cert?: string;
}

export async function init(options: InitOptions): Promise<number> {
  const { name, practiceStatementUrl } = options;
  const profile = await profileOption(options.profile);
  const { languages } = profile;
  // The English texts stand in for the others, until an admin changes them.
  const translations = Object.fromEntries(languages.map((language) => [language, { name, practiceStatementUrl }]));
  const input = parseInput(setUpInput, { ...options, ...(await policyOption(options.profile)), translations });
  const given = await certificateOption(options.cert);
  if (given) await proveKey(given, () => profile, new Date());
  const { link, certificate, place } = await transaction(async (tx) => {
    // A worker that already runs would otherwise make a first key of its own.
    await lockPublishing(tx);
    const link = await setUp(input);
    if (given) await adoptFirstCertificate(given);
    return { link, ...(await federationKey(new Date())) };
  });
  console.log(`${input.name} is set up.`);
  console.log(`Signing key: ${place} (back it up)`);
  console.log(`Certificate, SHA-256: ${certificate.fingerprint256}`);
  console.log(`Sign in as ${input.admin}: ${input.baseUrl}${confirmPath(link)}`);
  return 0;
}
