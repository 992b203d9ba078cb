import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { peers } from '../scripts/peers.js';

export const hasJudges = ['xsd-check', 'verify-signature', 'shibboleth-load'].every((name) => peers[name].present());

/** What xmllint, xmlsec1 and Shibboleth hold against a feed. Empty where all accept it. */
export function objections(feed, certificate, entityID) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-judged-'));
  const [file, cert] = [join(folder, 'feed.xml'), join(folder, 'signing.crt')];
  writeFileSync(file, feed);
  writeFileSync(cert, certificate);
  const calls = [
    ['xsd-check', file],
    ['verify-signature', cert, file],
    ['shibboleth-load', cert, file, entityID],
  ];
  const results = calls.map(([name, ...args]) => ({
    name,
    ...spawnSync(`test/judges/${name}`, args, { encoding: 'utf8' }),
  }));
  rmSync(folder, { recursive: true });
  return results.filter(({ status }) => status !== 0).map(({ name, stderr }) => `${name}: ${stderr.slice(0, 1000)}`);
}
