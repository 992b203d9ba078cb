import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { parseXml } from '@/lib/metadata/read/parse';
import { canonicalForm } from '@/lib/metadata/forms/published-form';
import { signAggregate } from '@/lib/publishing/sign/aggregate';
import { selfSign } from '@/lib/trust/signing-key';
import { peers } from '../scripts/peers.js';
import { idp } from './metadata/builders';
import { sharedKey } from './seed-data';
import { openSigningKey } from './signing-key';

export const hasJudges = ['xsd-check', 'verify-signature', 'shibboleth-load', 'pysaml2', 'simplesamlphp'].every(
  (name) => peers[name].present(),
);

/** What xmllint, xmlsec1, Shibboleth, pysaml2 and SimpleSAMLphp hold against a feed. Empty where all accept it. */
export function objections(feed, certificate, entityID, only = undefined) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-judged-'));
  const [file, cert] = [join(folder, 'feed.xml'), join(folder, 'signing.crt')];
  writeFileSync(file, feed);
  writeFileSync(cert, certificate);
  const calls = [
    ['xsd-check', file],
    ['verify-signature', cert, file],
    ['shibboleth-load', cert, file, entityID],
    ['pysaml2-load', file, entityID],
    ['simplesamlphp-parse', cert, file, entityID],
  ];
  const results = calls
    .filter(([name]) => !only || name === only)
    .map(([name, ...args]) => ({
      name,
      ...spawnSync(`test/judges/${name}`, args, { encoding: 'utf8', maxBuffer: 2 ** 26 }),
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

/** Has the judges load one feed of these published forms. For each that refuses it, halving finds one to blame. */
export async function refusedAmong(entities) {
  const [name, pem] = ['https://federation.example.org/', await sharedKey()];
  const key = openSigningKey(pem, await selfSign(pem, 'Signer', [name], new Date()));
  const sound = canonicalForm(parseXml(normalForm(idp({ entityID: 'urn:example:sound' }))));
  const ask = async (some, judge) =>
    objections(await aggregateOf(key, name, [...some, sound]), key.certificate.toString(), 'urn:example:sound', judge);
  const found = [];
  for (let said of await ask(entities)) {
    let some = entities;
    while (some.length > 1) {
      const half = some.slice(0, Math.ceil(some.length / 2));
      const [objection] = await ask(half, said.split(':')[0]);
      [some, said] = objection ? [half, objection] : [some.slice(half.length), said];
    }
    found.push({ said, entity: some[0] });
  }
  return found;
}
