import { isIP, type LookupFunction } from 'node:net';
import { config } from '@/lib/config';
import { mayConnect } from './address-rules';
import { admit } from './admit';
import { askDns } from './ask-dns';
import { ProbeError } from './error';

export interface Target {
  /** Without the brackets of an IPv6 address. */
  host: string;
  port: number;
  addresses: string[];
  /** Give it to `connect` with the host, so that DNS gets no second chance to answer differently. */
  lookup: LookupFunction;
}

export interface Exemptions {
  /** An origin that an operator typed on the command line, which may have a private address. Never one from the web. */
  typedOrigin?: string;
  /** Skips the rate limits. For scheduled fetches, which registrants' probes must not be able to block. */
  unmetered?: boolean;
}

async function addressesOf(host: string): Promise<[string, ...string[]]> {
  if (isIP(host)) return [host];
  if (/(^|\.)localhost\.?$/.test(host)) return ['127.0.0.1'];
  const answers = await Promise.allSettled([
    askDns(host, (resolver) => resolver.resolve4(host)),
    askDns(host, (resolver) => resolver.resolve6(host)),
  ]);
  const [first, ...more] = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
  if (first) return [first, ...more];
  const failure = answers.find((answer) => answer.status === 'rejected');
  throw failure?.reason ?? new ProbeError('unreachable', `DNS has no address for ${host}.`);
}

/** Resolves a URL's host, and refuses it unless every one of its addresses may be reached or it is on `typedOrigin`. */
export async function checkTarget(address: string | URL, { typedOrigin, unmetered }: Exemptions = {}): Promise<Target> {
  const url = URL.parse(String(address));
  if (!url || !['http:', 'https:'].includes(url.protocol))
    throw new ProbeError('refused', 'The portal fetches only addresses that start with https:// or http://.');
  if (url.username || url.password)
    throw new ProbeError('refused', 'The portal fetches no address that holds a user name or password.');
  const host = url.hostname.replace(/^\[|\]$/g, '');
  await admit(host, unmetered);

  const { allow, ports } = config().probes;
  const addresses = await addressesOf(host);
  if (url.origin !== typedOrigin && !addresses.every((each) => mayConnect(each, allow)))
    throw new ProbeError('refused', `${host} has a private or special address, which the portal does not contact.`);

  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  const lookup: LookupFunction = (_, { all }, answer) => {
    const entries = addresses.map((each) => ({ address: each, family: isIP(each) }));
    // Sockets expect the answer later, as from real DNS: an error at once would find no listener.
    setImmediate(() => (all ? answer(null, entries) : answer(null, addresses[0], isIP(addresses[0]))));
  };
  return { host, port: ports.get(port) ?? port, addresses, lookup };
}
