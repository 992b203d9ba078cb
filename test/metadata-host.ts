import { afterAll, beforeAll } from 'vitest';
import { sha256 } from '@/lib/digest';
import { startNetwork } from './network';

/** Serves metadata on loopback, with ETags, under a TLS certificate that the portal does not trust. */
export function useMetadataHost(hosts) {
  let network;
  let serial = 0;
  beforeAll(async () => {
    network = await startNetwork(hosts);
    Object.assign(process.env, network.env, { FEDREG_PROBE_CA: '' });
  });
  afterAll(() => network.stop());
  /** A new address. Its `body` may be a status instead, and `statuses` lists its answers. */
  return (body) => {
    const key = `${hosts[serial % hosts.length]}/${++serial}.xml`;
    const page = { url: `https://${key}`, body, statuses: [] };
    network.pages.set(key, (response, request) => {
      const etag = `"${sha256(String(page.body))}"`;
      const status = typeof page.body === 'number' ? page.body : request.headers['if-none-match'] === etag ? 304 : 200;
      page.statuses.push(status);
      response.writeHead(status, { etag }).end(status === 200 ? page.body : undefined);
    });
    return page;
  };
}
