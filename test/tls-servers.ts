import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer as createTcpServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'node:tls';

/** TLS servers on loopback for one host, each with its own fault. Their authority joins those that `network` trusts. */
export async function startTlsServers(network, host) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-tls-'));
  const openssl = (command) => execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'pipe' }).toString();
  const newKey = '-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes';
  openssl(`req -x509 ${newKey} -keyout ca.key -out ca.pem -subj /CN=Authority`);
  appendFileSync(network.env.FEDREG_PROBE_CA, `\n${readFileSync(join(folder, 'ca.pem'), 'utf8')}`);
  function identity({ name = host, days = 30, issuer = '-CA ca.pem -CAkey ca.key' } = {}) {
    openssl(`req ${newKey} -keyout own.key -out own.csr -subj /CN=${host} -addext subjectAltName=DNS:${name}`);
    const cert = openssl(`x509 -req -in own.csr -copy_extensions copy -days ${days} ${issuer}`);
    return { cert, key: readFileSync(join(folder, 'own.key')) };
  }
  const good = identity();
  const old = { minVersion: 'TLSv1', ciphers: 'DEFAULT@SECLEVEL=0' };
  const servers = {
    good: createServer(good),
    expired: createServer(identity({ days: -1 })),
    selfSigned: createServer(identity({ issuer: '-key own.key' })),
    wrongName: createServer(identity({ name: 'other.example.org' })),
    alsoOld: createServer({ ...good, ...old }),
    onlyTls10: createServer({ ...good, ...old, maxVersion: 'TLSv1' }),
    silent: createTcpServer((socket) => socket.on('error', () => undefined).resume()),
  };
  rmSync(folder, { recursive: true });
  const origins = {};
  for (const [name, server] of Object.entries(servers)) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    origins[name] = `https://${host}:${server.address().port}`;
  }
  return { origins, certificate: good.cert, stop: () => Object.values(servers).map((server) => server.close()) };
}
