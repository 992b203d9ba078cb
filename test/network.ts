import 'reflect-metadata';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PemConverter, SubjectAlternativeNameExtension, X509CertificateGenerator } from '@peculiar/x509';
import packet from 'dns-packet';

async function selfSigned(names) {
  const algorithm = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
  const keys = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  const certificate = await X509CertificateGenerator.createSelfSigned({
    name: 'CN=Test',
    keys,
    signingAlgorithm: algorithm,
    extensions: [new SubjectAlternativeNameExtension(names.map((value) => ({ type: 'dns', value })))],
  });
  return {
    cert: certificate.toString('pem'),
    key: PemConverter.encode(await crypto.subtle.exportKey('pkcs8', keys.privateKey), 'PRIVATE KEY'),
  };
}

/**
 * A DNS server and a web server on loopback, and the settings that send all probes to them. These hosts resolve to the
 * web server. `records` is keyed like "TXT example.org", and `pages` like "example.org/path".
 */
export async function startNetwork(hosts) {
  const records = new Map<string, string[] | (() => string[])>(hosts.map((host) => [`A ${host}`, ['127.0.0.1']]));
  const pages = new Map();
  const seen = [];

  const dns = createSocket('udp4', (message, peer) => {
    const { id, questions } = packet.decode(message);
    const [{ type, name }] = questions;
    const key = `${type} ${name.toLowerCase()}`;
    seen.push(key);
    const values = records.get(key) ?? [];
    const answers = (typeof values === 'function' ? values() : values).map((data) => ({ type, name, data }));
    dns.send(
      packet.encode({ id, type: 'response', flags: packet.RECURSION_AVAILABLE, questions, answers }),
      peer.port,
      peer.address,
    );
  });
  function serve(request, response) {
    const key = request.headers.host + request.url;
    seen.push(`GET ${key}`);
    const page = pages.get(key);
    if (typeof page === 'function') page(response, request);
    else response.writeHead(page === undefined ? 404 : 200).end(page);
  }
  const identity = await selfSigned(hosts);
  const servers = [http.createServer(serve), https.createServer(identity, serve)];
  await Promise.all(
    [dns.bind(0, '127.0.0.1'), ...servers.map((server) => server.listen(0, '127.0.0.1'))].map((each) =>
      once(each, 'listening'),
    ),
  );
  const [plain, secure] = servers.map((server) => (server.address() as AddressInfo).port);
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-network-'));
  writeFileSync(join(folder, 'ca.pem'), identity.cert);

  return {
    records,
    pages,
    seen,
    env: {
      FEDREG_PROBES: 'on',
      FEDREG_PROBE_ALLOW: '127.0.0.1',
      FEDREG_DNS_SERVERS: `127.0.0.1:${dns.address().port}`,
      FEDREG_PROBE_PORTS: `80:${plain},443:${secure}`,
      FEDREG_PROBE_CA: join(folder, 'ca.pem'),
    },
    stop() {
      dns.close();
      for (const server of servers) server.close().closeAllConnections();
      rmSync(folder, { recursive: true });
    },
  };
}

export const redirectTo = (location) => (response) => response.writeHead(302, { location }).end();
