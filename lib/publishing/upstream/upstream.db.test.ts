import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { draft } from '@/lib/demo/steps';
import { parseInput } from '@/lib/input';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { blockKey, unblockKey } from '@/lib/registry/entities/suspension/block-list';
import { openDraft } from '@/lib/registry/requests/drafts/open-draft';
import { feedText, useFederation } from '@/test/federation';
import { readCase } from '@/test/files';
import { hasJudges, objections } from '@/test/judges';
import { useMetadataHost } from '@/test/metadata-host';
import { group, inDays, registeredBy, stating, until } from '@/test/metadata/aggregate';
import { claim, idp, sp } from '@/test/metadata/builders';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { takeMail } from '@/test/queued-mail';
import { hasXmlsec, makeSigner, signXml } from '@/test/signing';
import { publish } from '../publish';
import { signDueEntities } from '../store/signed-entities';
import { publicationWarnings } from '../status/warnings';
import { addUpstream, addUpstreamInput } from './add-upstream';
import { changeAnchors } from './change-anchors';
import { checkUpstreamEntity } from './check-entity';
import { listUpstreams } from './list-upstreams';
import { refetchUpstream } from './refetch-upstream';
import { refreshUpstreams } from './refresh-upstreams';
import { removeUpstream } from './remove-upstream';

vi.mock('./check-entity', { spy: true });

const staff = useFederation();
const serve = useMetadataHost(['mds.example.net']);
let signer, ours;

const theirs = (name, changes) => sp({ entityID: `urn:${name}`, ...changes });
const feed = (parts, end = inDays(5), by = signer) =>
  signXml(group(parts, `ID="feed" Name="urn:feed" cacheDuration="PT2H" ${until(end)}`), by);
const report = async () => (await listUpstreams(staff.admin)).at(-1);
const entityIDs = async (name = 'combined.xml') =>
  [...(await feedText(name)).matchAll(/entityID="([^"]*)"/g)].map(([, id]) => id).sort();

async function add(body, more = {}) {
  const page = serve(body);
  const input = { name: 'Theirs', url: page.url, trust: 'certificates', anchors: signer.certificate, ...more };
  await addUpstream(staff.admin, parseInput(addUpstreamInput, input));
  await refreshUpstreams();
  return page;
}

async function refetch(page, body = page.body) {
  page.body = body;
  await refetchUpstream(staff.admin, { upstreamId: (await report()).id });
  await refreshUpstreams();
  return report();
}

describe.skipIf(!hasXmlsec)('an upstream feed', () => {
  beforeAll(async () => {
    signer = await makeSigner();
    ours = await staff.registered(idp());
  });
  beforeEach(async () => {
    await db().upstream.deleteMany();
    await takeMail();
  });

  test('is filtered entity by entity, and published beside ours', async () => {
    const { registrationAuthority, signingCertificate } = await getFederation();
    await add(
      feed([
        stating(
          `ID="one" cacheDuration="PT1H" ${until(inDays(4))}`,
          idp({ entityID: 'urn:idp', entityExtensions: registeredBy('urn:home') + claim('urn:own-claim') }),
        ),
        group([
          `<md:Extensions>${registeredBy('urn:group')}${claim('urn:group-claim')}</md:Extensions>`,
          signXml(theirs('nested'), signer),
        ]),
        sp({ entityID: ours.entityID }),
        theirs('idp'),
        theirs('no-organisation', { without: ['md:Organization'] }),
        stating('unknown="x"', theirs('invalid')),
        stating(until(inDays(-1)), theirs('expired')),
        group([theirs('group-expired')], until(inDays(-1))),
        group([theirs('unreadable')], 'validUntil="soon"'),
        theirs('echo', { entityExtensions: registeredBy(registrationAuthority) }),
      ]),
    );
    const { taken, leftOut, clashes, failure } = await report();
    expect({ taken, failure }).toEqual({ taken: 2, failure: null });
    expect(clashes).toEqual([{ entityID: ours.entityID, reason: expect.stringContaining('ours wins') }]);
    expect(leftOut.map(({ entityID, reason }) => `${entityID} ${reason}`)).toEqual(
      [
        /^urn:idp The entity repeats/,
        /organisation EDUGAIN-02/,
        /invalid CORE-02/,
        /:expired The entity expired/,
        /group-expired The entity expired/,
        /unreadable The lifetime/,
        /echo The entity names this federation/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );

    await publish();
    expect(await entityIDs()).toEqual([ours.entityID, 'urn:idp', 'urn:nested']);
    for (const name of ['all.xml', 'interfederation.xml']) expect(await entityIDs(name)).toEqual([ours.entityID]);
    const combined = await feedText('combined.xml');
    for (const kept of ['"urn:home"', '"urn:group"', 'urn:own-claim', 'urn:group-claim', ours.legalName])
      expect(combined).toContain(kept);
    for (const once of [/ ID=/g, /validUntil=/g, /cacheDuration=/g, /<ds:Signature[ >]/g])
      expect(combined.match(once)).toHaveLength(1);
    expect(await db().signedEntity.count({ where: { entityID: 'urn:nested', body: { not: null } } })).toBe(1);
    if (hasJudges) expect(objections(combined, signingCertificate, 'urn:nested')).toEqual([]);

    await removeUpstream(staff.admin, { upstreamId: (await report()).id });
    // As version 0.1.0 left it after the last upstream feed was removed.
    await db().feed.deleteMany({ where: { name: 'combined.xml' } });
    await publish();
    expect(await entityIDs()).toEqual([ours.entityID]);
    expect(await db().signedEntity.count({ where: { signedInput: { not: null } } })).toBe(1);
  });

  test('is published in one spelling, with its own hop first in each PublicationPath', async () => {
    const path = (publisher) =>
      `<mdrpi:PublicationPath><mdrpi:Publication publisher="${publisher}"/></mdrpi:PublicationPath>`;
    const info = '<mdrpi:PublicationInfo publisher="urn:hub"/>';
    const registered = registeredBy('urn:home').replace('/>', ' registrationInstant="2020-01-01T02:00:00+02:00"/>');
    const entities = [
      theirs('far', { entityExtensions: registered + path('urn:first') }),
      group([`<md:Extensions>${path('urn:group')}</md:Extensions>`, theirs('grouped')]),
      ...['nil-written-as-1', 'hint-without-geo'].map((name) => readCase(`reported/${name}.xml`)),
    ];
    const hops = async () => {
      await publish();
      const found = (await feedText('combined.xml')).matchAll(/<mdrpi:PublicationPath[^]*?<\/mdrpi:PublicationPath>/g);
      return [...found].map(([one]) => one.match(/(?<=publisher=")[^"]*/g).join(' ')).sort();
    };
    const page = await add(feed([`<md:Extensions>${info}</md:Extensions>`, ...entities]));
    expect(await hops()).toEqual(['urn:hub', 'urn:hub', 'urn:hub urn:first', 'urn:hub urn:group']);
    const { signingCertificate } = await getFederation();
    if (hasJudges) expect(objections(await feedText('combined.xml'), signingCertificate, 'urn:far')).toEqual([]);

    await refetch(page, feed(entities));
    expect(await hops()).toEqual(['urn:feed', 'urn:feed', 'urn:feed urn:first', 'urn:feed urn:group']);
  });

  test('is fetched whole and checked again by new code, although it has not changed', async () => {
    const page = await add(feed([theirs('a')]));
    await db().upstream.updateMany({ data: { judgedBy: 'older code' } });
    await refreshUpstreams();
    await refreshUpstreams();
    expect(page.statuses).toEqual([200, 200]);
  });

  test('is fetched when due, conditionally, and only what changed is prepared', async () => {
    const page = await add(feed([theirs('a'), theirs('b')]));
    const { inputs } = await db().upstream.findFirst();
    await refreshUpstreams(inDays(1.9 / 24));
    expect(page.statuses).toEqual([200]);
    await refreshUpstreams(inDays(2.1 / 24));
    expect(page.statuses).toEqual([200, 304]);

    vi.mocked(checkUpstreamEntity).mockClear();
    await refetch(page, feed([theirs('c'), theirs('a'), stating('ID="new"', theirs('b'))]));
    expect(checkUpstreamEntity).toHaveBeenCalledTimes(2);
    expect((await db().upstream.findFirst()).inputs.filter((input) => !inputs.includes(input))).toHaveLength(1);
  });

  test('keeps its last copy through every kind of failure, until its validUntil and no longer', async () => {
    const end = inDays(5);
    const page = await add(feed([theirs('a')], end));
    const other = [theirs('b')];
    for (const [body, reason] of [
      [503, /status 503/],
      ['<html>', /web page/],
      [group(other, until(inDays(6))), /not signed/],
      [feed(other).replace('urn:b', 'urn:c'), /altered|changed/],
      [feed(other, inDays(6), await makeSigner()), /not among the trusted/],
      [feed(other, inDays(-1)), /expired/],
      [feed(other, inDays(4)), /older/],
    ])
      expect(await refetch(page, body)).toMatchObject({
        failure: expect.stringMatching(reason),
        taken: 1,
        validUntil: end,
      });
    expect(await takeMail()).toEqual([]);

    page.body = 503;
    for (const days of [3, 4]) await refreshUpstreams(inDays(days));
    expect(await takeMail()).toMatchObject([
      { to: 'admin@example.org', subject: expect.stringContaining('will expire') },
    ]);
    const queued = await db()
      .$queryRaw`SELECT 1 FROM pgboss.job WHERE name = 'publish' AND start_after = ${new Date(+end + 1000)}`;
    expect(queued).toHaveLength(1);
    await publish(new Date(+end - 1000));
    expect(await entityIDs()).toContain('urn:a');
    await publish(end);
    expect(await entityIDs()).toEqual([ours.entityID]);
  });

  test('is dated by its creationInstant where it has one', async () => {
    const issued = (days, end) =>
      feed(
        [
          `<md:Extensions><mdrpi:PublicationInfo publisher="urn:p" creationInstant="${inDays(days).toISOString()}"/></md:Extensions>`,
          theirs('a'),
        ],
        inDays(end),
      );
    const page = await add(issued(-2, 5));
    expect((await refetch(page, issued(-3, 9))).failure).toMatch(/older.*creationInstant/);
    expect((await refetch(page, issued(-1, 3))).failure).toBeNull();
    expect((await refetch(page, issued(1, 9))).failure).toMatch(/in the future/);
  });

  test('takes an older copy once the anchor of the one it has is withdrawn', async () => {
    const page = await add(
      feed(
        Array.from({ length: 24 }, (_, index) => theirs(`forged${index}`)),
        inDays(3000),
      ),
    );
    await publish();
    const next = await makeSigner();
    page.body = feed([theirs('a')], inDays(5), next);
    await changeAnchors(staff.admin, { upstreamId: (await report()).id, anchors: next.certificate });
    await refreshUpstreams();
    await publish();
    expect(await entityIDs()).toEqual([ours.entityID, 'urn:a']);
    expect((await refetch(page, feed([theirs('a')], inDays(4), next))).failure).toMatch(/older/);
  });

  test('that shrinks keeps its entities for a curator, but none that is blocked, and none past the old copy', async () => {
    const [end, leaked] = [inDays(2), withCertificate(theirs('leaked'), newCertificate())];
    const many = Array.from({ length: 24 }, (_, index) => theirs(`e${index}`));
    const page = await add(feed([leaked, ...many], end));
    await publish();
    await refetch(page, feed(many.slice(4)));
    expect((await publish()).feeds).toEqual([{ name: 'combined.xml', had: 26, dropped: 5 }]);
    expect(await entityIDs()).toHaveLength(26);

    const key = { fingerprint: (await readSummary(leaked)).keys[0].keyFingerprint, reason: 'Leaked.' };
    await blockKey(staff.curator, key);
    await publish();
    expect(await entityIDs()).toHaveLength(25);
    await unblockKey(staff.curator, { fingerprint: key.fingerprint });
    await signDueEntities(inDays(1.9));
    expect((await db().signedEntity.findFirst({ where: { entityID: 'urn:e0' } })).validUntil).toEqual(end);
    expect([await publish(end), (await entityIDs()).length]).toEqual([null, 21]);
  });

  test("gives an answer no longer life than its entity has, and warns when the combined feed's end is near", async () => {
    const end = inDays(0.1);
    await add(feed([stating(until(end), theirs('brief'))], inDays(1)));
    await publish();
    expect((await db().signedEntity.findFirst({ where: { entityID: 'urn:brief' } })).validUntil).toEqual(end);
    const titles = async (days) => (await publicationWarnings(db(), inDays(days))).map(({ title }) => title);
    expect([await titles(0.9), await titles(1.1)]).toEqual([
      [],
      [expect.stringMatching(/^The combined feed will expire/)],
    ]);
  });

  test('raises no alarm about an answer that its upstream lets expire', async () => {
    await add(feed([stating(until(inDays(10.5)), theirs('brief'))], inDays(27)));
    await publish();
    for (const days of [1, 2, 3]) {
      await publish(inDays(days));
      await signDueEntities(inDays(days));
    }
    expect(await publicationWarnings(db(), inDays(3))).toEqual([]);
  });

  test('loses an entity that expires or whose key is blocked later, even while it cannot be fetched', async () => {
    const leaked = withCertificate(theirs('leaked'), newCertificate());
    const body = feed([leaked, stating(until(inDays(1)), theirs('brief')), theirs('a')]);
    const page = await add(body);
    const key = { fingerprint: (await readSummary(leaked)).keys[0].keyFingerprint, reason: 'Leaked.' };
    page.body = 503;
    await blockKey(staff.curator, key);
    await refreshUpstreams();
    expect((await report()).leftOut).toEqual([{ entityID: 'urn:leaked', reason: expect.stringContaining('blocked') }]);
    await refreshUpstreams(inDays(1.1));
    expect((await report()).taken).toBe(1);

    await db()
      .$executeRaw`DELETE FROM "PreparedEntity" WHERE input IN (SELECT input FROM "UpstreamEntity" WHERE "entityID" = 'urn:leaked')`;
    page.body = body;
    await unblockKey(staff.curator, { fingerprint: key.fingerprint });
    await refreshUpstreams(inDays(1.1));
    await publish();
    expect(await entityIDs()).toEqual([ours.entityID, 'urn:a', 'urn:leaked']);
  });

  test('can be trusted through a CA, and its anchors can change', async () => {
    const authority = await makeSigner({ subject: 'CN=CA', ca: true });
    const body = feed([theirs('a')], inDays(5), await makeSigner({ issuer: authority, uris: ['urn:feed'] }));
    await add(body, { trust: 'authorities' });
    expect(await report()).toMatchObject({ current: false, failure: expect.any(String) });
    await changeAnchors(staff.admin, { upstreamId: (await report()).id, anchors: authority.certificate });
    await refreshUpstreams();
    expect(await report()).toMatchObject({ current: true, failure: null, taken: 1 });
  });

  test('loses a clash with one that was added before it', async () => {
    await add(feed([theirs('a')]), { name: 'First' });
    await add(feed([theirs('a'), theirs('b')]));
    expect(await report()).toMatchObject({ taken: 1, clashes: [{ reason: expect.stringContaining('First') }] });
  });

  test("tells the rules of another federation's entityID, but not of our own echo", async () => {
    const echo = theirs('echo', { entityExtensions: registeredBy((await getFederation()).registrationAuthority) });
    await add(feed([theirs('a'), echo]));
    const holder = async (text) =>
      (await openDraft(ours.actor, { requestId: await draft(ours.actor, text) })).registry.upstream;
    expect([await holder(theirs('a')), await holder(theirs('echo')), await holder(theirs('b'))]).toEqual([
      'Theirs',
      undefined,
      undefined,
    ]);
  });

  test('is added only by an admin, once, and with a certificate', async () => {
    const { url } = await add(feed([theirs('a')]));
    await expect(add('', { url })).rejects.toThrow('already');
    await expect(add('', { anchors: 'abc' })).rejects.toMatchObject({
      fields: { anchors: expect.stringContaining('PEM') },
    });
    await expect(addUpstream(staff.curator, {})).rejects.toMatchObject({ code: 'forbidden' });
  });
});
