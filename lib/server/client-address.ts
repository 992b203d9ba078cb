import type { IncomingMessage } from 'node:http';
import ipaddr from 'ipaddr.js';
import proxyAddress from 'proxy-addr';

/** One customer has a whole /64 of IPv6, so that counts as one IP address. */
function normaliseIp(address: string): string {
  if (!ipaddr.isValid(address)) return 'unknown';
  const parsed = ipaddr.process(address);
  return 'parts' in parsed ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}

/** Finds a request's IP address. Unless a trusted proxy sent the request, its forwarding headers are removed, since Next reads them. */
export function clientAddresses(trustedProxies: string[]): (request: IncomingMessage) => string {
  const isTrusted = proxyAddress.compile(trustedProxies);
  return (request) => {
    if (!isTrusted(request.socket.remoteAddress ?? '', 0))
      for (const name of ['for', 'host', 'port', 'proto'])
        Reflect.deleteProperty(request.headers, `x-forwarded-${name}`);
    return normaliseIp(proxyAddress(request, isTrusted));
  };
}
