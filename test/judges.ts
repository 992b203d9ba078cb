import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { signAggregate } from '@/lib/publishing/aggregate';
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

/** A signed aggregate of these published forms. */
export async function aggregateOf(key, name, entities) {
  const about = {
    name,
    publisher: name,
    publicationId: '1',
    createdAt: new Date(),
    validUntil: new Date(Date.now() + 86_400_000),
  };
  const { head, tail } = await signAggregate(key, { ...about, entities: entities.map((xml) => Buffer.from(xml)) });
  return head + entities.join('') + tail;
}
