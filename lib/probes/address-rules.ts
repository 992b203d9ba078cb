import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const globalUnicast = ipaddr.parseCIDR('2000::/3');
const nat64 = ipaddr.parseCIDR('64:ff9b::/96');

function isPublic(address: Address): boolean {
  if (address.kind() === 'ipv4') return address.range() === 'unicast';
  // On a network with IPv6 alone, this is how every IPv4 host is reached.
  if (address.match(nat64)) return isPublic(ipaddr.fromByteArray(address.toByteArray().slice(12)));
  return address.match(globalUnicast) && address.range() === 'unicast';
}

function isIn(address: Address, range: string): boolean {
  const [base, bits] = range.includes('/') ? ipaddr.parseCIDR(range) : [ipaddr.process(range)];
  return base.kind() === address.kind() && address.match(base, bits ?? base.toByteArray().length * 8);
}

/**
 * Whether a probe may connect to this address: it is public, or in one of the operator's addresses and ranges. A mapped
 * address counts as its IPv4 address. Tunnels (6to4, Teredo) are never public.
 */
export function mayConnect(address: string, allowed: string[] = []): boolean {
  if (!ipaddr.IPv4.isValidFourPartDecimal(address) && !ipaddr.IPv6.isValid(address)) return false;
  // The parser takes the obsolete `::1.2.3.4` for a mapped address, which the system does not.
  if (/^::[^:]*\./.test(address)) return false;
  const parsed = ipaddr.process(address);
  return isPublic(parsed) || allowed.some((range) => isIn(parsed, range));
}
