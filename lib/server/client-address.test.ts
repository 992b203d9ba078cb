import { expect, test } from 'vitest';
import { clientAddresses } from './client-address';

test.each([
  [[], '192.0.2.1', '198.51.100.7', '192.0.2.1'],
  [['10.0.0.0/8'], '192.0.2.1', '198.51.100.7', '192.0.2.1'],
  [['10.0.0.0/8'], '::ffff:10.0.0.1', '203.0.113.9, 198.51.100.7, 10.0.0.2', '198.51.100.7'],
  [['10.0.0.1'], '10.0.0.1', 'nonsense', 'unknown'],
])('trusting %j, a request from %s for %s counts for %s', (proxies, remoteAddress, forwarded, place) => {
  const request = { socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded, 'x-forwarded-host': 'a' } };
  expect(clientAddresses(proxies)(request)).toBe(place);
  expect('x-forwarded-host' in request.headers).toBe(remoteAddress !== '192.0.2.1');
});
