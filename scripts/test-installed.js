// Does the main job with an installed Fedreg, as one user. scripts/test-package.js calls it: PROJECT HOME UID
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../bin/prepare.js';

const [project = '', home = '', id] = process.argv.slice(2);
const program = join(project, 'node_modules', '.bin', 'fedreg');
const url = 'http://127.0.0.1:3000';

// No npm and no compiler: only Node, and what root needs to hand PostgreSQL to another user.
const path = join(home, 'bin');
fs.mkdirSync(path);
fs.symlinkSync(process.execPath, join(path, 'node'));
for (const name of ['/usr/bin/test', '/bin/chown']) fs.symlinkSync(name, join(path, name.replace(/.*\//, '')));
const env = /** @type {NodeJS.ProcessEnv} */ (/** @type {unknown} */ ({ PATH: path, HOME: home }));
const user = { cwd: home, uid: Number(id), gid: Number(id), env };

/** @type {(...args: string[]) => string} */
const fedreg = (...args) => execFileSync(program, args, { ...user, encoding: 'utf8' });

/** @type {(what: string, condition: () => Promise<boolean> | boolean) => Promise<void>} */
async function until(what, condition) {
  for (let attempt = 0; !(await condition()); attempt++) {
    assert.ok(attempt < 600 && portal.exitCode === null, `Timed out waiting for ${what}.\n${output}`);
    await sleep(500);
  }
}

/** @type {(address: string, cookie?: string) => Promise<string>} */
async function get(address, cookie = '') {
  const response = await fetch(new URL(address, url), { headers: { cookie, connection: 'close' } });
  assert.equal(response.status, 200, `${address} answers ${response.status}.\n${output}`);
  return response.text();
}

const metadata = fs.readFileSync(join(root, 'test/fixtures/cases/good-safire-idp.xml'), 'utf8');
const [, entityID = ''] = /entityID="([^"]+)"/.exec(metadata) ?? [];
fs.writeFileSync(join(home, 'idp.xml'), metadata);

let output = '';
const portal = spawn(program, ['start'], user);
const exited = once(portal, 'exit');
for (const stream of [portal.stdout, portal.stderr]) stream.on('data', (text) => (output += text));
try {
  await until('the portal', () => output.includes('is running at'));
  assert.match(await get(/http\S+\/setup\S+/.exec(output)?.[0] ?? assert.fail(output)), /<form/);

  fedreg('init', '--name', 'Packed Federation', '--base-url', url, '--admin', 'admin@example.org');
  assert.match(fedreg('import', 'idp.xml', '--as', 'admin@example.org'), /Imported: 1,/);
  const feed = `${url}/metadata/all.xml`;
  await until('the feed', async () => (await fetch(feed, { method: 'HEAD', headers: { connection: 'close' } })).ok);
  const [xml, certificate] = [join(home, 'all.xml'), join(home, 'signing.crt')];
  fs.writeFileSync(xml, await get(feed));
  fs.writeFileSync(certificate, await get('/metadata/signing.crt'));
  assert.ok(fs.readFileSync(xml, 'utf8').includes(`entityID="${entityID}"`));
  const rootElement = 'urn:oasis:names:tc:SAML:2.0:metadata:EntitiesDescriptor';
  execFileSync('xmlsec1', ['--verify', '--id-attr:ID', rootElement, '--pubkey-cert-pem', certificate, xml], {
    stdio: 'pipe',
  });

  const page = await get('/');
  assert.match(page, /Packed Federation/);
  const assets = await Promise.all([...new Set(page.match(/\/_next\/static\/[^"\\]+/g))].map((asset) => get(asset)));
  assert.ok(
    assets.some((text) => text.includes('.flex{')),
    'The style sheet lacks the classes that the pages use.',
  );
  assert.match(await get('/icon.svg'), /<svg/);
  assert.match(await get('/check'), /<h1/);
  const checked = await fetch(`${url}/api/v1/check`, {
    method: 'POST',
    headers: { 'content-type': 'application/xml', connection: 'close' },
    body: metadata,
  });
  assert.equal((await checked.json()).entities[0].entityID, entityID);
} finally {
  portal.kill('SIGINT');
  await exited;
}
assert.equal(portal.exitCode, 0, output);
assert.ok(!fs.existsSync(join(home, 'data/postgres/postmaster.pid')), 'PostgreSQL still runs.');
console.log('It was set up, imported an entity, served a feed that xmlsec1 trusts, and showed its pages.');
