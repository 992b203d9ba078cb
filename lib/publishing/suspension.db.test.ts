import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { daysAfter } from '@/lib/text/dates';
import { reinstateEntity } from '@/lib/registry/entities/suspension/reinstate-entity';
import { suspendEntity } from '@/lib/registry/entities/suspension/suspend-entity';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { peers } from '@/scripts/peers.js';
import { feedText, useFederation } from '@/test/federation';
import { useFeedServer } from '@/test/feed-server';
import { goodIdp } from '@/test/files';
import { hasJudges, objections } from '@/test/judges';
import { hasShibd, setUpSimpleSamlPhp, startShibboleth } from '@/test/members';
import { addFeed, addFeedInput, removeFeed } from './feeds/custom-feeds';
import { dropTimes } from './status/drop-times';
import { entityIdDigest } from './feeds/definitions';
import { publish } from './publish';
import { signDueEntities } from './store/signed-entities';
import { deleteUnusedForms } from './prepare/delete-unused-forms';
import { writeFiles } from './serve/write-files';

const staff = useFederation();
const site = useFeedServer();
const [signOn, placeholder] = [
  'https://idp.example.ac.za/saml/sso/redirect',
  'https://fed.example.org/metadata/placeholder',
];
let idp, query, certificate;

async function turn(change) {
  await change(staff.curator, { entityKey: idp.entityKey, reason: 'A test.' });
  await publish();
  for (const path of ['/metadata/idps.xml', query])
    await site.serves(path, 200, change === suspendEntity ? 'AffiliationDescriptor' : signOn);
}
const entity = () => db().entity.findUnique({ where: { key: idp.entityKey } });
const validUntil = (text) => new Date(/validUntil="([^"]*)/.exec(text)[1]);

beforeAll(async () => {
  idp = await staff.registered(goodIdp);
  query = `/mdq/entities/${encodeURIComponent(idp.entityID)}`;
  certificate = (await getFederation()).signingCertificate;
  await site.serves(query, 200);
});

describe('the only identity provider is suspended', () => {
  afterEach(() => turn(reinstateEntity));

  test.skipIf(!hasShibd).each(['spFeed', 'spQuery'])(
    'shibd with the snippet %s stops sending people to it at its next refresh, and after a restart',
    async (snippet) => {
      const shibboleth = await startShibboleth(site.url, certificate, snippet);
      const signIn = () => shibboleth.signIn(idp.entityID);
      const refusal = /Unknown or Unusable Identity Provider|None of the configured SessionInitiators/;
      try {
        await expect.poll(signIn, { timeout: 70_000 }).toBe(signOn);
        await turn(suspendEntity);
        await expect.poll(signIn, { timeout: 70_000, interval: 500 }).toMatch(refusal);
        await shibboleth.restart();
        await expect.poll(signIn, { timeout: 70_000 }).toMatch(refusal);

        await turn(reinstateEntity);
        await expect.poll(signIn, { timeout: 70_000, interval: 500 }).toBe(signOn);
        await turn(suspendEntity);
      } finally {
        await shibboleth.stop();
      }
    },
  );

  test.skipIf(!peers.simplesamlphp.present())(
    'SimpleSAMLphp, set up by our steps, drops it at its next cron job',
    async () => {
      const member = await setUpSimpleSamlPhp(site.url, certificate);
      await member.runCronJob();
      expect(await member.identityProviders()).toEqual([idp.entityID]);
      await turn(suspendEntity);
      await member.runCronJob();
      expect(await member.identityProviders()).toEqual([]);
      member.remove();
    },
  );

  test.skipIf(!hasJudges)('all five judges load what takes its place, which has no key and no endpoint', async () => {
    const before = (await site.get(query)).body.toString();
    await turn(suspendEntity);
    for (const [path, entityID] of [
      [query, idp.entityID],
      [`/mdq/entities/{sha1}${entityIdDigest(idp.entityID)}`, idp.entityID],
      ...['all', 'idps', 'interfederation'].map((name) => [`/metadata/${name}.xml`, placeholder]),
    ]) {
      const text = (await site.get(path)).body.toString();
      expect(objections(text, certificate, entityID), path).toEqual([]);
      expect(text, path).not.toMatch(/KeyDescriptor|Location=/);
      expect(+validUntil(text)).toBeGreaterThanOrEqual(+validUntil(before));
    }
    expect(JSON.parse((await site.get('/metadata/discovery.json')).body)).toEqual([]);
    for (const path of [
      '/metadata/sps.xml',
      `/mdq/entities/${encodeURIComponent(placeholder)}`,
      '/mdq/entities/urn:never',
    ])
      expect((await site.get(path)).status, path).toBe(404);
  });
});

test('a feed that an admin removes is emptied for those who load it', async () => {
  await addFeed(staff.admin, addFeedInput.parse({ name: 'ours', description: 'Ours.' }));
  await publish();
  expect(await feedText('ours.xml')).toContain(signOn);
  await removeFeed(staff.admin, { name: 'ours.xml' });
  await publish();
  expect([...(await feedText('ours.xml')).matchAll(/entityID="([^"]*)/g)].map(([, id]) => id)).toEqual([placeholder]);
});

test('the times that staff are told are those of the documents that were served, and then the placeholders end', async () => {
  const start = new Date();
  await publish(daysAfter(start, 1));
  await signDueEntities(daysAfter(start, 1.5));
  const last = daysAfter(start, 11.5);
  await site.serves(query, 200, last.toISOString().slice(0, 19));
  const now = daysAfter(start, 2);
  const told = {
    feeds: daysAfter(now, 6 / 24),
    queries: daysAfter(now, 7 / 24),
    latest: last,
    exported: true,
    blocked: false,
  };
  await db().federation.updateMany({ data: { publicationFailure: 'The key is missing.' } });
  expect(await dropTimes(await entity(), now)).toEqual({ ...told, blocked: true });
  await db().federation.updateMany({ data: { publicationFailure: null } });
  expect(await dropTimes(await entity(), now)).toEqual(told);

  await suspendEntity(staff.curator, { entityKey: idp.entityKey, reason: 'A test.' });
  await publish(now);
  await publish(daysAfter(start, 10.9));
  expect(await dropTimes(await entity(), daysAfter(start, 10.9))).toEqual(told);
  expect(await feedText('idps.xml')).toContain(placeholder);
  await site.serves(query, 200, 'AffiliationDescriptor');
  const folder = join(staff.database.dataDir, 'site');
  await writeFiles(folder);
  const file = join(folder, query);
  expect(existsSync(file)).toBe(true);

  await publish(daysAfter(start, 12));
  expect(await feedText('idps.xml')).toBe('');
  vi.setSystemTime(daysAfter(start, 12));
  await writeFiles(folder).finally(() => vi.useRealTimers());
  expect(existsSync(file)).toBe(false);
  await db().signedEntity.updateMany({ data: { trustedUntil: daysAfter(start, -1) } });
  await deleteUnusedForms();
  await site.serves(query, 404);
});
