import { beforeAll, expect, test, vi } from 'vitest';
import { verifyChain } from '@/lib/audit/verify-chain';
import { findActor } from '@/lib/auth/actor';
import { edugain } from '@/lib/compliance/profiles/edugain';
import { db } from '@/lib/db/client';
import { decide, submit } from '@/lib/demo/steps';
import { viewDashboard } from '@/lib/registry/overviews/view-dashboard';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { startChange } from '@/lib/registry/entities/changes/start-change';
import { edit, feedText, served } from '@/test/federation';
import { hasJudges, objections } from '@/test/judges';
import { checkAll } from '@/test/metadata/check';
import { takeMail } from '@/test/queued-mail';
import { useReleasedBackup } from '@/test/released-backup';
import { entityFeeds } from './status/entity-feeds';
import { entityIdDigest } from './feeds/definitions';
import { publish } from './publish';
import { signDueEntities } from './store/signed-entities';
import { deleteUnusedForms } from './prepare/delete-unused-forms';

const code = vi.hoisted(() => ({ sourceDigest: 'first' }));
vi.mock('@/lib/generated/source-digest', () => code);

// The first release published all of these as they were written, and one of its entities was suspended.
useReleasedBackup('0.1.0-spellings');
const [withPdp, withBadHint] = ['https://example.org/3/', 'https://example.org/6/'];
const unexported = [withBadHint, 'urn:example:relative-logo', 'urn:example:saml1'];
const respelled = [
  'nil-written-as-1',
  'value-typed-anyuri',
  'boolean-with-space',
  'carriage-return-in-text',
  'their-nil',
];

const idsIn = async (name) => [...(await feedText(name)).matchAll(/entityID="([^"]*)/g)].map(([, id]) => id);
const entity = (entityID) => db().entity.findFirst({ where: { entityID } });
const answer = (entityID) => Buffer.concat(served.entities.get(entityIdDigest(entityID)).plain()).toString();
const judge = async (feed) => objections(feed, (await getFederation()).signingCertificate, 'urn:example:idp-0');
let before, hold, mails;

beforeAll(async () => {
  before = { combined: await feedText('combined.xml'), exported: await idsIn('interfederation.xml') };
  hold = await publish();
  await signDueEntities();
  mails = await takeMail();
});

test.skipIf(!hasJudges)(
  'the feeds that consumers refused now load, with every entity that can be made safe',
  async () => {
    expect((await judge(before.combined)).map((line) => line.split(':')[0])).toEqual(
      expect.arrayContaining(['pysaml2-load', 'simplesamlphp-parse']),
    );
    for (const name of ['all.xml', 'combined.xml', 'interfederation.xml']) {
      expect(await judge(await feedText(name)), name).toEqual([]);
      expect(await feedText(name)).not.toContain('&#xD;');
    }
    const ids = await idsIn('combined.xml');
    expect(ids).toEqual(expect.arrayContaining([...respelled.map((name) => `urn:example:${name}`), ...unexported]));
    expect(ids.filter((id) => [withPdp, 'urn:example:their-pdp'].includes(id))).toEqual([]);
    expect(answer('urn:example:their-nil')).toContain('xsi:nil="true"');
    expect(await verifyChain()).toMatchObject({ intact: true });
  },
);

test('the export drops what eduGAIN would refuse, without waiting for a curator although that is over a tenth', async () => {
  const exported = await idsIn('interfederation.xml');
  expect([hold, before.exported.filter((id) => !exported.includes(id)).sort()]).toEqual([null, unexported]);
  const reports = await checkAll(await feedText('interfederation.xml'), { profile: edugain, now: new Date() });
  expect(reports).toHaveLength(19);
  expect(reports.flatMap(({ findings }) => findings).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('staff and the owners are told once, and the pages say why', async () => {
  const owner = async (entityID) =>
    (
      await db().user.findFirst({
        where: { memberships: { some: { organisationId: (await entity(entityID)).organisationId } } },
      })
    ).email;
  const about = (words) => mails.filter(({ subject }) => subject.includes(words));
  const staff = ['admin@example.org', 'c@example.org'];
  expect(
    about('left out of all feeds')
      .map(({ to }) => to)
      .sort(),
  ).toEqual([...staff, await owner(withPdp)]);
  expect(
    about('left out of the export')
      .map(({ to }) => to)
      .sort(),
  ).toEqual([...staff, await owner(withBadHint)]);
  for (const { body } of about('all feeds'))
    expect(body).toMatch(/example.org\/3\/[^]*CORE-03: Remove this PDPDescriptor/);
  for (const entityID of unexported) expect(about('3 entities are left out')[0].body).toContain(entityID);

  expect(await entityFeeds(await entity(withPdp))).toMatchObject({
    feeds: [],
    pending: null,
    exclusion: { fromAllFeeds: true },
  });
  expect(await entityFeeds(await entity('urn:example:saml1'))).toMatchObject({
    feeds: expect.not.arrayContaining(['interfederation.xml']),
    exclusion: { reason: expect.stringContaining('No role supports SAML 2.0') },
  });
  const { states } = await viewDashboard(await findActor(staff[0]));
  expect([states['left-out'], states['not-exported']]).toEqual([1, 3]);
  await publish(new Date(Date.now() + 86_400_000));
  expect(await takeMail()).toEqual([]);
});

test('a query for what was suspended before the upgrade, or is left out by it, gets a placeholder', async () => {
  await served.refresh();
  for (const entityID of ['urn:example:suspended', withPdp, 'urn:example:their-pdp'])
    expect(answer(entityID), entityID).toContain('AffiliationDescriptor');
});

test('new code makes every form anew, and the old forms are then tidied away', async () => {
  const keys = async () =>
    (await db().signedEntity.findMany({ where: { input: { not: null } } })).map(({ input }) => input);
  const old = await keys();
  await db().$executeRaw`UPDATE "PreparedEntity" SET xml = 'stale' WHERE input = ANY(${old}::text[])`;
  code.sourceDigest = 'second';
  await publish();
  expect((await keys()).filter((key) => key.endsWith(' second'))).toHaveLength(old.length);
  expect(await feedText('combined.xml')).not.toContain('stale');

  await db().preparedEntity.updateMany({ data: { createdAt: new Date(0) } });
  await deleteUnusedForms();
  const { inputs } = await db().upstream.findFirst();
  const left = (await db().preparedEntity.findMany()).map(({ input }) => input);
  expect(left.filter((key) => !key.endsWith(' second')).sort()).toEqual(inputs);
  expect(left).toEqual(expect.arrayContaining(await keys()));
});

test('an entity that was left out comes back with a change that fixes it', async () => {
  const { key: entityKey, organisationId } = await entity(withPdp);
  const owner = await findActor(
    (await db().user.findFirst({ where: { memberships: { some: { organisationId } } } })).email,
  );
  const requestId = await startChange(owner, { entityKey });
  await expect(submit(owner, requestId)).rejects.toThrow('CORE-03');
  await edit(owner, requestId, (text) => text.replace(/<md:PDPDescriptor[^]*<\/md:PDPDescriptor>/, ''));
  const submitted = await submit(owner, requestId);
  await decide(await findActor('r@example.org'), submitted, 'approved');
  await releaseRequests(await findActor('c@example.org'), { requests: [submitted] });
  await publish();
  expect(await idsIn('all.xml')).toContain(withPdp);
  expect((await entityFeeds(await entity(withPdp))).exclusion).toBeNull();
});
