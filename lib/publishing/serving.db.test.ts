import { execFile } from 'node:child_process';
import { hash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { log } from '@/lib/log';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { daysAfter } from '@/lib/text/dates';
import { suspendEntity } from '@/lib/registry/entities/suspension/suspend-entity';
import { importEntities } from '@/lib/registry/import/import-entities';
import { peers } from '@/scripts/peers.js';
import { useFederation } from '@/test/federation';
import { useFeedServer } from '@/test/feed-server';
import { casePath, cases } from '@/test/files';
import { get } from '@/test/http';
import { hasJudges, objections } from '@/test/judges';
import { idp, sp } from '@/test/metadata/builders';
import { startNginx } from '@/test/nginx';
import { addFeed, addFeedInput } from './feeds/custom-feeds';
import { publish } from './publish';
import { signDueEntities } from './store/signed-entities';

const staff = useFederation();
const site = useFeedServer();
const run = promisify(execFile);

const service = 'http://example.org/service';
const odd = [
  "https://example.org/a+b%2Fc?d=e&amp;f='(g)*",
  'urn:example:å',
  `https://example.org/${'long'.repeat(100)}`,
  "https://example.org/~a/!$'()*,;=@",
];
const claim = (name, uri) =>
  `<EntityAttributes xmlns="urn:oasis:names:tc:SAML:metadata:attribute"><Attribute xmlns="urn:oasis:names:tc:SAML:2.0:assertion" Name="${name}"><AttributeValue>${uri}</AttributeValue></Attribute></EntityAttributes>`;
const own = [
  sp({ entityID: service, entityExtensions: claim('http://macedir.org/entity-category', 'urn:example:research') }),
  idp({
    entityID: 'urn:example:hidden',
    entityExtensions: claim('http://macedir.org/entity-category', 'http://refeds.org/category/hide-from-discovery'),
  }),
  idp({
    entityID: 'urn:example:assured',
    entityExtensions: claim('urn:oasis:names:tc:SAML:attribute:assurance-certification', 'urn:example:research'),
  }),
  sp({
    entityID: 'urn:example:foreign',
    replace: ['entityID=', 'xmlns:a="urn:z" xmlns:z="urn:a" a:b="c>" z:d="e" xml:lang="en" entityID='],
  }),
  ...odd.map((entityID) => sp({ entityID })),
];
const mdq = (entityID) => `/mdq/entities/${encodeURIComponent(entityID)}`;
const entityIDs = (body) => [...body.toString().matchAll(/entityID="([^"]*)"/g)].map(([, id]) => id);
let imported, certificate;

beforeAll(async () => {
  // The cases share entityIDs. Each gets a host of its own, and keeps the end of its path.
  const texts = cases.map(({ file }, index) =>
    decodeMetadata(readFileSync(casePath(file)))
      .replace(/entityID="https:\/\//, `$&case${index}.`)
      .replace(/encoding="[^"]*"/, ''),
  );
  const inputs = [...own, ...texts].map((text) => ({ file: 'case.xml', read: async () => Buffer.from(text) }));
  ({ imported } = await importEntities(staff.admin, inputs, { dryRun: false }));
  await publish();
  await site.serves(mdq(service), 200);
  certificate = join(staff.database.dataDir, 'signing.crt');
  writeFileSync(certificate, (await site.get('/metadata/signing.crt')).body);
});

test.skipIf(!hasJudges)('every importable case comes back through MDQ, valid and verified', async () => {
  // An ID is never published, so a fault in it stops no import.
  const importable = cases.filter(({ file, expected }) => !/^error CORE-0[1-6]/.test(expected) || /^id-/.test(file));
  expect(imported).toHaveLength(own.length + importable.length);
  const files = [];
  for (const { entityID } of imported) {
    const { body } = await site.get(mdq(entityID));
    expect(body.toString(), entityID).toMatch(/^<\?xml[^>]*>\n<md:EntityDescriptor [^]*? validUntil="/);
    expect(entityIDs(body)).toEqual([entityID.replaceAll('&', '&amp;')]);
    writeFileSync(files[files.push(join(staff.database.dataDir, `${files.length}.xml`)) - 1], body);
    await run('test/judges/verify-signature', [certificate, files.at(-1)]);
  }
  await run('test/judges/xsd-check', files);
  const awkward = imported.map(({ entityID }) => entityID).filter((id) => /(\/|\.xml|\*|foreign)$/.test(id));
  expect(awkward).toHaveLength(4);
  for (const entityID of awkward) await run('test/judges/shibboleth-load', [certificate, `${site.url}/mdq/`, entityID]);
  const { body } = await site.get('/metadata/all.xml');
  expect(objections(body, readFileSync(certificate), service)).toEqual([]);
});

test('MDQ answers as the protocol says', async () => {
  const digest = '11d72e8cf351eb6c75c721e838f469677ab41bdb';
  const { headers, body } = await site.get(mdq(service));
  expect(headers).toMatchObject({ 'content-type': 'application/samlmetadata+xml', 'cache-control': 'max-age=3600' });
  for (const path of [`{sha1}${digest}`, `%7Bsha1%7D${digest}`, 'http%3a%2f%2fexample.org%2fservice'])
    expect((await site.get(`/mdq/entities/${path}`)).body).toEqual(body);
  expect((await site.get('/mdq/entities')).body).toEqual((await site.get('/metadata/all.xml')).body);

  for (const [status, path, more, method] of [
    [304, mdq(service), { 'if-none-match': `"other", W/${headers.etag}` }],
    [200, mdq(service), { 'if-none-match': '"other"', 'if-modified-since': headers['last-modified'] }],
    [200, mdq(service), { accept: 'text/html, application/*;q=0.1' }],
    [200, mdq(service), { accept: 'application/samlmetadata+xml; charset=UTF-8' }],
    [200, mdq(service), { accept: 'application/xml;charset="utf-8";q=0.9' }],
    [406, mdq(service), { accept: 'application/samlmetadata+xml; charset=iso-8859-1' }],
    [406, mdq(service), { accept: 'application/json' }],
    [406, mdq(service), { 'accept-charset': 'iso-8859-1' }],
    [405, mdq(service), {}, 'POST'],
    [404, mdq(`${service}/`)],
    [404, `/mdq/entities/{sha1}${'0'.repeat(40)}`],
    [404, '/mdq/entities/'],
    [404, '/mdq/other'],
    [400, '/mdq/entities/{sha1}11'],
    [400, '/mdq/entities/%zz'],
  ])
    expect((await site.get(path, more, method)).status, path).toBe(status);
  expect((await site.get(mdq('urn:none'))).headers['cache-control']).toBe('max-age=60');
  expect(gunzipSync((await site.get(mdq(service), { 'accept-encoding': 'gzip' })).body)).toEqual(body);
});

test('an aggregate names itself, is recorded with its digest, and comes with validators and in gzip', async () => {
  const { body, headers } = await site.get('/metadata/sps.xml');
  expect(body.toString()).toMatch(
    /Name="https:\/\/fed.example.org\/metadata\/sps.xml".*<mdrpi:PublicationInfo .* publisher=/s,
  );
  expect((await db().publication.findFirst()).digests['sps.xml']).toBe(hash('sha256', body));
  const zipped = await site.get('/metadata/sps.xml', { 'accept-encoding': 'br, gzip;q=0.5' });
  expect(gunzipSync(zipped.body)).toEqual(body);
  expect(zipped.headers.etag).not.toBe(headers.etag);
  expect((await site.get('/metadata/sps.xml', { 'accept-encoding': 'gzip;q=0' })).body).toEqual(body);
  expect(await site.get('/metadata/sps.xml', {}, 'HEAD')).toMatchObject({
    headers: { 'content-length': String(body.length) },
    body: Buffer.alloc(0),
  });

  const earlier = new Date(Date.parse(headers['last-modified']) - 1000).toUTCString();
  const status = async (conditions) => (await site.get('/metadata/sps.xml', conditions)).status;
  expect(await status({ 'if-none-match': zipped.headers.etag })).toBe(304);
  expect(await status({ 'if-modified-since': headers['last-modified'] })).toBe(304);
  expect(await status({ 'if-modified-since': earlier })).toBe(200);
});

test('the export meets EDUGAIN-06', async () => {
  const feed = (await site.get('/metadata/interfederation.xml')).body.toString();
  const [root] = /<md:EntitiesDescriptor[^>]*>/.exec(feed);
  for (const prefix of ['md', 'mdrpi', 'mdui', 'shibmd']) expect(root).toContain(`xmlns:${prefix}=`);
  const time = (name) => Date.parse(new RegExp(`${name}="([^"]*)`).exec(feed)[1]);
  expect((time('validUntil') - time('creationInstant')) / 86_400_000).toBe(10);
});

test('the discovery feed lists the identity providers that do not hide', async () => {
  const entries = JSON.parse((await site.get('/metadata/discovery.json')).body);
  const idps = entityIDs((await site.get('/metadata/idps.xml')).body);
  expect(entries.map(({ entityID }) => entityID)).toEqual(idps.filter((id) => id !== 'urn:example:hidden'));
  expect(entries.find(({ entityID }) => entityID === 'urn:example:assured')).toMatchObject({
    DisplayNames: expect.arrayContaining([{ value: 'Example University', lang: 'en' }]),
    Logos: [{ value: expect.stringMatching(/^data:image\/png/), height: '300', width: '300' }],
  });
});

test('an admin adds feeds by role, category and assurance', async () => {
  const add = (feed) => addFeed(staff.admin, addFeedInput.parse({ description: 'Ours.', ...feed }));
  await expect(add({ name: 'all' })).rejects.toThrow(/already/);
  await add({ name: 'research', category: 'urn:example:research' });
  await add({ name: 'assured.xml', assurance: 'urn:example:research', role: 'idp' });
  await add({ name: 'none', assurance: 'urn:example:research', role: 'sp' });
  await publish();
  await site.serves('/metadata/research.xml', 200, 'Name="https://fed.example.org/metadata/research.xml"');
  expect(entityIDs((await site.get('/metadata/research.xml')).body)).toEqual([service]);
  expect(entityIDs((await site.get('/metadata/assured.xml')).body)).toEqual(['urn:example:assured']);
  expect((await site.get('/metadata/none.xml')).status).toBe(404);
});

test.skipIf(!hasJudges || !peers.nginx.present())(
  'nginx serves the static files, as the docs configure it',
  async () => {
    const { dataDir, url: DATABASE_URL } = staff.database;
    const out = join(dataDir, 'site');
    const write = () =>
      run(process.execPath, ['bin/fedreg.js', 'publish', '--out', out], { env: { ...process.env, DATABASE_URL } });
    await write();
    const [, documented] = /```nginx\n([^]*?)```/.exec(readFileSync('docs/publishing.md', 'utf8'));
    const { url, stop } = await startNginx(dataDir, (listen) =>
      documented.replace('listen 80', listen).replace('/srv/metadata', out),
    );
    try {
      const digestOf = (entityID) => `/mdq/entities/%7Bsha1%7D${hash('sha1', entityID)}`;
      for (const path of [
        '/metadata/all.xml',
        '/metadata/discovery.json',
        '/mdq/entities',
        mdq(service),
        mdq(odd[1]),
        digestOf(odd[2]),
        // As the Shibboleth IdP asks.
        mdq(service).replace('%3A', ':'),
        '/mdq/entities/urn:example:hidden',
        // As SimpleSAMLphp asks.
        '/mdq/entities/https%3A%2F%2Fexample.org%2F%7Ea%2F%21%24%27%28%29%2A%2C%3B%3D%40',
      ]) {
        const [theirs, ours] = [await get(url, path), await site.get(path)];
        expect([theirs.headers['content-type'], theirs.body], path).toEqual([ours.headers['content-type'], ours.body]);
        expect(gunzipSync((await get(url, path, { 'accept-encoding': 'gzip' })).body), path).toEqual(ours.body);
      }
      for (const entityID of [service, odd[0].replace('&amp;', '&'), odd[3]])
        await run('test/judges/shibboleth-load', [certificate, `${url}/mdq/`, entityID]);
      for (const path of ['/.fedreg-files', '/mdq/entities/..%2F..%2F.fedreg-files', mdq('urn:none')])
        expect((await get(url, path)).status, path).toBe(404);

      const { key: entityKey } = await db().entity.findFirst({ where: { entityID: service } });
      await suspendEntity(staff.curator, { entityKey, reason: 'A test.' });
      await write();
      for (const path of [mdq(service), digestOf(service), '/metadata/research.xml'])
        expect((await get(url, path)).body.toString(), path).toContain('AffiliationDescriptor');
      await site.serves(mdq(service), 200, 'AffiliationDescriptor');
      expect((await get(url, '/metadata/all.xml')).body.includes(service)).toBe(false);
    } finally {
      await stop();
    }
  },
);

test('an entity is signed again daily, and not with each publication', async () => {
  const count = await db().signedEntity.count({ where: { input: { not: null } } });
  const { headers } = await site.get(mdq(odd[1]));
  await publish(daysAfter(new Date(), 0.9));
  expect(await signDueEntities(daysAfter(new Date(), 0.9))).toBe(0);
  expect((await site.get(mdq(odd[1]))).headers.etag).toBe(headers.etag);
  const later = daysAfter(new Date(), 1);
  expect(await signDueEntities(later)).toBe(count);
  expect(await signDueEntities(later)).toBe(0);
  await site.serves(mdq(odd[1]), 200, `validUntil="${daysAfter(later, 10).toISOString().slice(0, 19)}Z"`);
});

test('the last good publication is served while the database is down', async () => {
  const before = [(await site.get('/metadata/all.xml')).body, (await site.get(mdq(odd[1]))).body];
  const failures = vi.spyOn(log, 'error').mockImplementation(() => undefined);
  staff.database.stop();
  await expect.poll(() => failures.mock.calls, { timeout: 60_000 }).not.toEqual([]);
  expect([(await site.get('/metadata/all.xml')).body, (await site.get(mdq(odd[1]))).body]).toEqual(before);
});
