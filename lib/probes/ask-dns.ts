import { Resolver } from 'node:dns/promises';
import { config } from '@/lib/config';
import { admit } from './admit';
import { ProbeError } from './error';

/** One query, for the guard's own use. A name without such records gives an empty list. */
export async function askDns<Answer>(
  name: string,
  query: (resolver: Resolver) => Promise<Answer[]>,
): Promise<Answer[]> {
  const resolver = new Resolver({ timeout: 2000, tries: 2 });
  const { dnsServers } = config().probes;
  if (dnsServers.length > 0) resolver.setServers(dnsServers);
  try {
    return await query(resolver);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === 'ENOTFOUND' || code === 'ENODATA') return [];
    if (code === 'ETIMEOUT') throw new ProbeError('timed-out', `DNS did not answer for ${name} in time.`, { cause });
    throw new ProbeError('unreachable', `DNS could not answer for ${name} (${code}).`, { cause });
  }
}

/** The TXT records at a name, each with its pieces joined. */
export async function lookupTxt(name: string): Promise<string[]> {
  await admit(name);
  return (await askDns(name, (resolver) => resolver.resolveTxt(name))).map((pieces) => pieces.join(''));
}
