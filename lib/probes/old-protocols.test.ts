import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tryPort } from '@/lib/ports';
import { tryOldProtocols } from './old-protocols';

test('a server that warns of an unknown name, and then speaks TLS 1.0, is found out', async () => {
  const [cwd, port] = [mkdtempSync(join(tmpdir(), 'fedreg-tls-')), await tryPort(0)];
  execFileSync('openssl', 'req -x509 -newkey rsa:2048 -nodes -keyout k -out c -subj /CN=a.test'.split(' '), {
    cwd,
    stdio: 'pipe',
  });
  const names = '-cert c -key k -cert2 c -key2 k -servername other.test';
  const command = `s_server -accept 127.0.0.1:${port} ${names} -min_protocol TLSv1 -cipher ALL@SECLEVEL=0 -www`;
  const server = spawn('openssl', command.split(' '), { cwd });
  onTestFinished(() => {
    server.kill();
    rmSync(cwd, { recursive: true });
  });
  for (let said = ''; !said.includes('ACCEPT');) said += await once(server.stdout, 'data');
  const lookup = (_, options, answer) => setImmediate(answer, null, [{ address: '127.0.0.1', family: 4 }]);
  expect(await tryOldProtocols({ host: 'a.test', port, lookup }, 10_000)).toMatchObject({
    'SSL 3': false,
    'TLS 1.0': true,
  });
});
