import { execFile, execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import * as command from '@/lib/cli/key';
import { resolvePolicy } from '@/lib/compliance/policy';
import { db } from '@/lib/db/client';
import { unseal } from '@/lib/mail/mail';
import { daysAfter } from '@/lib/text/dates';
import { startFeedServer } from '@/lib/server/feed-server';
import { peers } from '@/scripts/peers.js';
import { feedText, useFederation } from '@/test/federation';
import { goodIdp } from '@/test/files';
import { hasJudges, objections } from '@/test/judges';
import { pasted } from '@/test/members';
import { signingKeyPath } from '@/test/signing-key';
import { hasSoftHsm, setUpSoftHsm } from '@/test/softhsm';
import { federationKey } from './federation-key';
import { publish } from '../publish';
import { signDueEntities } from '../store/signed-entities';
import { announceKey } from './announce-key';
import { trustedCertificates } from './certificates';
import { memberConfiguration, savedName } from './member-configuration';
import { retireKey } from './retire-key';
import { switchKey } from './switch-key';
import { proveKey } from './usable-key';

const hasPeers = Boolean(hasJudges && peers.simplesamlphp.present() && hasSoftHsm);
const [passphrase, pin] = ['correct horse battery', 'pin-of-the-token'];

const staff = useFederation();
const inData = (...names) => join(staff.database.dataDir, ...names);
const openssl = (args) => execFileSync('openssl', args.split(' '), { cwd: inData(), stdio: 'pipe' }).toString();
const certificateIn = (name) => new X509Certificate(readFileSync(inData(name)));
const pems = async () => (await trustedCertificates(db())).map(({ pem }) => pem);
let baseUrl, entityID, feeds, server;

beforeAll(async () => {
  process.env.FEDREG_KEY_PASSPHRASE = passphrase;
  // The portal is to make this key itself.
  rmSync(signingKeyPath());
  ({ entityID } = await staff.registered(goodIdp));
  feeds = await startFeedServer();
  server = createServer((request, response) => feeds.serve(request.url, request, response));
  // The judges block this process, and a connection that timed out meanwhile would fail the next request.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  baseUrl = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => {
  feeds?.stop();
  server?.close();
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const get = (path) => fetch(baseUrl + path).then((answer) => (answer.ok ? answer.text() : answer.status));
const entityPath = () => `/mdq/entities/${encodeURIComponent(entityID)}`;

async function publishAll() {
  await publish();
  await signDueEntities();
  const signer = new X509Certificate((await pems())[0]).raw.toString('base64');
  for (const path of ['/metadata/all.xml', entityPath()])
    await expect.poll(() => get(path), { timeout: 10_000 }).toContain(signer);
}

/** What each consumer says, set up as the page tells a member who trusts these certificates. */
async function verdicts(certificates) {
  const fingerprints = certificates.map((pem) => new X509Certificate(pem).fingerprint256);
  const snippets = memberConfiguration({ baseUrl, fingerprints });
  const judges = {
    spFeed: 'shibboleth-configured',
    spQuery: 'shibboleth-configured',
    simpleSamlPhp: 'simplesamlphp-load',
  };
  const said = [];
  for (const [snippet, judge] of Object.entries(judges)) {
    const folder = mkdtempSync(inData('member-'));
    certificates.forEach((pem, index) => writeFileSync(join(folder, savedName(baseUrl, fingerprints[index])), pem));
    writeFileSync(join(folder, 'configuration'), pasted(snippets[snippet]));
    const run = promisify(execFile)(`test/judges/${judge}`, [folder, entityID]);
    said.push(
      await run.then(
        () => 'accepted',
        ({ stdout, stderr }) => stderr + stdout,
      ),
    );
  }
  return said;
}

async function expectAccepted(certificates) {
  expect(await verdicts(certificates)).toEqual(['accepted', 'accepted', 'accepted']);
  const current = await get('/metadata/signing.crt');
  for (const path of ['/metadata/all.xml', entityPath()])
    expect(objections(await get(path), current, entityID)).toEqual([]);
}

async function expectRefused(reason, at = daysAfter(new Date(), 1)) {
  const good = await feedText();
  await expect(publish(at)).rejects.toThrow(reason);
  expect((await db().federation.findFirst()).publicationFailure).toMatch(reason);
  expect([await feedText(), good.includes(entityID)]).toEqual([good, true]);
}

describe('signing is refused, and the last good feeds stay published', () => {
  test('with a wrong passphrase or none, but not with the right one from a file', async () => {
    expect(readFileSync(signingKeyPath(), 'utf8')).toContain('BEGIN ENCRYPTED PRIVATE KEY');
    vi.stubEnv('FEDREG_KEY_PASSPHRASE', 'wrong');
    await expectRefused(/The passphrase does not open .*signing\.key/);
    vi.stubEnv('FEDREG_KEY_PASSPHRASE', '');
    await expectRefused(/is encrypted. Set FEDREG_KEY_PASSPHRASE/);
    vi.stubEnv('FEDREG_KEY_PASSPHRASE_FILE', inData('passphrase'));
    await expectRefused(/FEDREG_KEY_PASSPHRASE_FILE names cannot be read/);
    writeFileSync(inData('passphrase'), `${passphrase}\n`);
    expect((await federationKey(new Date())).place).toBe(signingKeyPath());
  });

  test('with a key file that others can read', async () => {
    chmodSync(signingKeyPath(), 0o640);
    await expectRefused(/chmod 600/);
    chmodSync(signingKeyPath(), 0o600);
  });

  test('with an expired certificate', () => expectRefused(/certificate expired on/, daysAfter(new Date(), 21 * 365)));

  test('with a key that is short, does not match or has gone', async () => {
    openssl('req -x509 -newkey rsa:2048 -nodes -subj /CN=CA -keyout keys/short.key -out short.crt');
    await expect(announceKey({ certificate: certificateIn('short.crt') })).rejects.toThrow(/It has 2048 bits/);
    const [signingCertificate] = await pems();
    await db().federation.updateMany({ data: { signingCertificate: certificateIn('short.crt').toString() } });
    await expectRefused(/at least 4096 bits. It has 2048 bits/);
    await db().federation.updateMany({ data: { signingCertificate } });

    renameSync(signingKeyPath(), inData('away.key'));
    await expectRefused(/short\.key does not match the certificate/);
    renameSync(inData('keys/short.key'), inData('ca.key'));
    await expectRefused(/key is missing.*holds no private key/);
    vi.stubEnv('FEDREG_KEY_DIR', inData());
    expect((await federationKey(new Date())).place).toBe(inData('away.key'));
    renameSync(inData('away.key'), inData('keys/signing.key'));
  });
});

test('a certificate from a CA is taken, unless the binding profile wants a self-signed one', async () => {
  openssl('req -new -key keys/signing.key -passin env:FEDREG_KEY_PASSPHRASE -subj /CN=Signer -out issued.csr');
  openssl('x509 -req -in issued.csr -CA short.crt -CAkey ca.key -set_serial 2 -out issued.crt');
  const profileFiles = [{ name: 'local', title: 'Ours', extends: ['fedvis'] }];
  for (const profile of ['fedvis', 'local']) {
    const binding = () => resolvePolicy({ profile, advisoryProfiles: [], profileFiles });
    await expect(proveKey(certificateIn('issued.crt'), binding, new Date())).rejects.toThrow(/CN=CA.*self-signed/);
  }
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await expect(command.announce({ cert: inData('ca.key') })).rejects.toThrow(/holds no certificate/);
  const bundle = (headers) => fetch(`${baseUrl}/metadata/signing-bundle.crt`, { headers });
  const published = new Date(Date.now() - 60_000);
  await db().publication.updateMany({ data: { createdAt: published } });
  await command.announce({ cert: inData('issued.crt') });
  await expect.poll(() => get('/metadata/signing-next.crt'), { timeout: 10_000 }).toContain('BEGIN');
  const changed = await bundle({ 'if-modified-since': new Date(+published + 1000).toUTCString() });
  expect([changed.status, (await changed.text()).match(/BEGIN/g).length]).toEqual([200, 2]);
  expect(await command.list()).toBe(0);
  expect(log.mock.calls.join('\n')).toMatch(/current: [^]*next: [^]*signing\.key\n.*lacks .*all\.xml/);

  renameSync(signingKeyPath(), inData('away.key'));
  await expect(switchKey({ force: true })).rejects.toThrow(/key is missing/);
  expect(await command.list()).toBe(1);
  renameSync(inData('away.key'), signingKeyPath());
  await expect(retireKey({})).rejects.toThrow(/withdraw it with --next/);
  await command.retire({ next: true });
  expect(await pems()).toHaveLength(1);
});

describe.skipIf(!hasPeers)('a rollover from a file to a token', () => {
  let first, second;
  beforeAll(() => setUpSoftHsm(inData(), pin));

  test('announcing serves the next certificate, and the old key goes on signing', async () => {
    await publishAll();
    await expectAccepted(await pems());
    await expect(switchKey({})).rejects.toThrow(/No certificate is announced/);
    await db().customFeed.create({ data: { name: 'own.xml', description: 'Ours.', role: 'idp' } });
    expect((await announceKey({})).place).toBe('the HSM "federation"');
    await expect(announceKey({})).rejects.toThrow(/already announced/);

    [first, second] = await pems();
    await expect.poll(() => get('/metadata/signing-bundle.crt')).toBe(first + second);
    expect([await get('/metadata/signing.crt'), await get('/metadata/signing-next.crt')]).toEqual([first, second]);
    writeFileSync(inData('next.crt'), second);
    expect(openssl('x509 -in next.crt -noout -text')).toMatch(
      /Key Usage: critical\s+Digital Signature\n[^]*URI:https:\/\/fed.example.org\/metadata\/all.xml.*own.xml/,
    );
    expect(await verdicts([first, second])).toEqual(['accepted', 'accepted', 'accepted']);
  });

  test('after the switch, those who trust both go on, and those who trust only the old key refuse', async () => {
    await expect(switchKey({}, daysAfter(new Date(), 13))).rejects.toThrow(/less than 14 days ago.*--force/);
    await switchKey({ force: true });
    await expect(retireKey({})).rejects.toThrow(/still published/);
    await publishAll();
    await expectAccepted([first, second]);
    expect(await verdicts([first])).toEqual(Array(3).fill(expect.stringMatching(/signature/i)));
  });

  test('retiring leaves one certificate, whose key alone is enough', async () => {
    await retireKey({});
    await expect(announceKey({ certificate: new X509Certificate(first) })).rejects.toThrow(/key was retired/);
    rmSync(inData('keys'), { recursive: true });
    await expect.poll(() => get('/metadata/signing-bundle.crt')).toBe(second);
    expect(await get('/metadata/signing-previous.crt')).toBe(404);
    await staff.registered();
    await expectAccepted(await pems());
  });

  test('a token that cannot be used says why, and works again once that is fixed', async () => {
    for (const [name, value, reason] of [
      ['FEDREG_PKCS11_PIN', 'wrong-pin', /refused the PIN/],
      ['FEDREG_PKCS11_PIN', '', /An HSM needs/],
      ['FEDREG_PKCS11_TOKEN', 'other', /no token with the label "other"/],
      ['FEDREG_PKCS11_MODULE', inData('none.so'), /names no PKCS#11 library/],
    ]) {
      vi.stubEnv(name, value);
      await expectRefused(reason);
      vi.unstubAllEnvs();
    }
    const key = await federationKey(new Date());
    const signatures = await Promise.all([1, 1, 2].map((byte) => key.sign(Buffer.of(byte))));
    expect(new Set(signatures.map((one) => one.toString('hex'))).size).toBe(2);
  });

  test('each step is audited and mailed to admins, and no secret is stored', async () => {
    const events = await db().auditEvent.findMany({
      where: { action: { startsWith: 'signing-key' } },
      orderBy: { seq: 'asc' },
    });
    const steps = events.map(({ action }) => action.split('.')[1]);
    expect(steps).toEqual(['created', 'announced', 'retired', 'announced', 'switched', 'retired']);
    const jobs = await db().$queryRaw`SELECT data FROM pgboss.job WHERE name = 'mail'`;
    const mails = await Promise.all(jobs.map(({ data }) => unseal(data.sealed)));
    const told = mails.filter(({ body }) => body.includes('fedreg key')).map(({ to }) => to);
    expect(told).toEqual(Array(5).fill('admin@example.org'));
    const stored = [events, mails, await db().federation.findMany(), await db().rolloverCertificate.findMany()];
    expect(JSON.stringify(stored)).not.toMatch(new RegExp(`PRIVATE KEY|${passphrase}|${pin}|\\.so\\b`));
  });
});
