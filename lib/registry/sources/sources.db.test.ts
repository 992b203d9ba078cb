import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { draft, submit } from '@/lib/demo/steps';
import { parseInput } from '@/lib/input';
import { startAmendment, startChange } from '@/lib/registry/entities/changes/start-change';
import { openDraft } from '@/lib/registry/requests/drafts/open-draft';
import { previewSubmission } from '@/lib/registry/requests/drafts/preview-submission';
import { loadRequest } from '@/lib/registry/requests/lock-request';
import { withdrawRequest } from '@/lib/registry/requests/withdraw-request';
import { edit, entityOf, useFederation } from '@/test/federation';
import { useMetadataHost } from '@/test/metadata-host';
import { group, inDays, stating, until } from '@/test/metadata/aggregate';
import { sp } from '@/test/metadata/builders';
import { takeMail } from '@/test/queued-mail';
import { hasXmlsec, makeSigner, signXml } from '@/test/signing';
import { fingerprintsOf } from './certificates';
import { checkWatches } from './check-watches';
import { nextFetch } from './lifetime';
import { loadFromUrl, loadFromUrlInput } from './load-from-url';
import { pinSigner } from './pin-signer';
import { setWatch } from './set-watch';
import { stopWatch } from './stop-watch';
import { viewOrigin } from './view-sources';

const staff = useFederation();
const serve = useMetadataHost(['sp.example.net']);
let signer;

const signed = (text, by = signer, days = 30) =>
  signXml(stating(`ID="_${days}" cacheDuration="PT1H" ${until(inDays(days))}`, text), by);
const moved = (text, path = 'moved') => text.replace(/(?<=AssertionConsumerService[^>]*Location="[^"]*)"/, `/${path}"`);
const textOf = async (actor, requestId) => (await openDraft(actor, { requestId })).text;
const originOf = async (actor, id, xml) =>
  viewOrigin(actor, await loadRequest(db(), actor, 'organisation.view', id), xml);
const theWatch = () => db().watch.findFirst();
const poll = async () => checkWatches((await theWatch()).dueAt);
const openFor = (entityKey) => db().request.findUnique({ where: { openFor: entityKey } });

async function load(actor, requestId, { url }, more = {}) {
  const { version } = await openDraft(actor, { requestId });
  await loadFromUrl(actor, parseInput(loadFromUrlInput, { requestId, version, url, watch: 'on', ...more }));
}

async function drafting() {
  const { actor, metadata } = await staff.member();
  const text = metadata(sp());
  return { actor, text, requestId: await draft(actor, text) };
}

async function watched({ pinned = true } = {}) {
  const entity = await staff.registered(sp());
  const text = entity.metadata(sp(), entity.entityID);
  const page = serve(pinned ? signed(text) : text);
  await setWatch(entity.actor, { ...entity, url: page.url, certificate: pinned ? signer.certificate : undefined });
  await takeMail();
  return { ...entity, text, page };
}

beforeAll(async () => void (signer = await makeSigner()));
beforeEach(() => db().watch.deleteMany().then(takeMail));

test('the next fetch follows the cacheDuration and the validUntil, within bounds', () => {
  const hours = (duration, end) =>
    +nextFetch(new Date(0), duration && duration * 3_600_000, end && new Date(end * 3_600_000)) / 3_600_000;
  expect([hours(), hours(2), hours(0), hours(1000), hours(8, 6)]).toEqual([6, 2, 0.25, 24, 3]);
});

describe.skipIf(!hasXmlsec)('loading from a URL', () => {
  test('marks unsigned metadata as unverified for the reviewer, and watches it only once it is registered', async () => {
    const { actor, text, requestId } = await drafting();
    const page = serve(moved(text));
    await load(actor, requestId, page);
    expect(await textOf(actor, requestId)).toContain('/moved"');
    const submitted = await submit(actor, requestId);
    expect(await originOf(staff.reviewer, requestId)).toMatchObject({
      url: page.url,
      pinned: false,
      fingerprint: undefined,
    });
    await poll();
    expect(page.statuses).toEqual([200]);
    await staff.release(submitted);
    await poll();
    expect(page.statuses).toEqual([200, 304]);
  });

  test("offers the signer's certificate for pinning, and shows a later edit", async () => {
    const { actor, text, requestId } = await drafting();
    await load(actor, requestId, serve(signed(text)));
    const [fingerprint] = fingerprintsOf(signer.certificate);
    expect(await originOf(actor, requestId)).toMatchObject({ pinned: false, fingerprint });
    await expect(pinSigner(actor, { requestId, fingerprint: 'AB' })).rejects.toThrow('did not sign');
    await pinSigner(actor, { requestId, fingerprint });
    expect(fingerprintsOf((await theWatch()).certificate)).toEqual([fingerprint]);
    const reviewed = async () =>
      originOf(staff.reviewer, requestId, (await previewSubmission(actor, { requestId })).xml);
    expect(await reviewed()).toMatchObject({ pinned: true, edited: false });
    await edit(actor, requestId, moved);
    expect(await reviewed()).toMatchObject({ edited: true });

    await load(actor, requestId, serve(moved(signed(text))));
    expect(await originOf(actor, requestId)).toMatchObject({
      pinned: false,
      fingerprint: undefined,
      signatureFault: expect.any(String),
    });
  });

  test('verifies a pinned document that states no lifetime, as AD FS signs them', async () => {
    const { actor, text, requestId } = await drafting();
    await load(actor, requestId, serve(signXml(stating('ID="_1"', moved(text)), signer)), {
      certificate: signer.certificate,
    });
    expect(await textOf(actor, requestId)).toContain('/moved"');
  });

  test('refuses what fails under a pin, and leaves the draft alone', async () => {
    const { actor, text, requestId } = await drafting();
    for (const [body, reason] of [
      [text, /pinned certificate.*not signed/],
      [moved(signed(text)), /altered|changed/],
      [signed(text, await makeSigner()), /not among the trusted/],
      [signed(text, signer, -1), /expired/],
      [404, /status 404/],
    ])
      await expect(load(actor, requestId, serve(body), signer)).rejects.toMatchObject({
        fields: { url: expect.stringMatching(reason) },
      });
    expect(await textOf(actor, requestId)).toBe(text);
    expect(await theWatch()).toBeNull();
  });

  test('takes this entity from an aggregate', async () => {
    const { actor, text, requestId } = await drafting();
    const others = ['urn:a', 'urn:b'].map((entityID) => sp({ entityID }));
    const page = serve(signXml(group([...others, moved(text)], until(inDays(2))), signer));
    await load(actor, requestId, page, signer);
    expect(await textOf(actor, requestId)).toMatch(/^<md:EntityDescriptor[^]*\/moved"/);
    await expect(load(actor, requestId, page, { entityID: 'urn:c' })).rejects.toThrow(
      'no entity with the entityID "urn:c"',
    );
    await load(actor, requestId, page, { entityID: 'urn:b' });
    expect((await entityOf({ requestId })).entityID).toBe('urn:b');
    await expect(load(actor, requestId, serve(group([others[1]], until(inDays(-1)))))).rejects.toThrow('expired');
  });

  test('is for representatives alone, and says so when the portal may not fetch', async () => {
    const { actor, entityKey } = await staff.registered(sp());
    const page = serve(sp());
    const requestId = await startAmendment(staff.curator, { entityKey, reason: 'Because.' });
    await expect(load(staff.curator, requestId, page)).rejects.toMatchObject({ code: 'forbidden' });
    await expect(setWatch(staff.admin, { entityKey, url: page.url })).rejects.toMatchObject({ code: 'forbidden' });
    vi.stubEnv('FEDREG_PROBES', 'off');
    await expect(setWatch(actor, { entityKey, url: page.url })).rejects.toThrow('FEDREG_PROBES=off');
    vi.unstubAllEnvs();
    expect(page.statuses).toEqual([]);
    await expect(setWatch(actor, { entityKey, url: page.url })).rejects.toThrow('no entity with');
  });
});

describe.skipIf(!hasXmlsec)('a watched URL', () => {
  test('becomes one draft on a real change, with the curated parts and the safe fixes', async () => {
    const { actor, entityKey, text, page, revisionDigest } = await watched();
    page.body = signed(text.replace(/>\s+</g, '>\n\n<'), signer, 31);
    await poll();
    expect(await openFor(entityKey)).toBeNull();
    expect((await theWatch()).dueAt - (await theWatch()).checkedAt).toBe(3_600_000);

    page.body = signed(
      moved(text)
        .replace(/<mdui:UIInfo>[^]*<\/mdui:UIInfo>/, '')
        .replace('mailto:', ''),
    );
    await poll();
    const { id: requestId, status, kind, draftText } = await openFor(entityKey);
    expect([status, kind]).toEqual(['draft', 'change']);
    expect(draftText).toMatch(/<mdui:DisplayName[^]*\/moved"/);
    expect(draftText).not.toMatch(/EmailAddress>(?!mailto:)\w/);
    expect((await previewSubmission(actor, { requestId })).assessment.errors).toEqual([]);
    expect((await entityOf({ requestId })).releasedDigest).toBe(revisionDigest);
    expect(await db().auditEvent.findMany({ where: { requestId } })).toMatchObject([
      { action: 'request.created', actorId: null },
    ]);
    expect(await takeMail()).toMatchObject([{ to: actor.email, body: expect.stringContaining('A draft is ready') }]);

    await withdrawRequest(actor, { requestId });
    page.body = signed(
      moved(text)
        .replace(/<mdui:UIInfo>[^]*<\/mdui:UIInfo>/, '')
        .replace('mailto:', ''),
      signer,
      32,
    );
    await poll();
    expect(await openFor(entityKey)).toBeNull();
  });

  test('waits for an open request, and marks its draft as unverified without a pin', async () => {
    const { actor, entityKey, text, page } = await watched({ pinned: false });
    const requestId = await startChange(actor, { entityKey });
    const before = await openFor(entityKey);
    page.body = moved(text);
    await poll();
    await poll();
    expect(await openFor(entityKey)).toEqual(before);
    expect(await takeMail()).toMatchObject([{ body: expect.stringContaining('unverified') }]);
    await withdrawRequest(actor, { requestId });
    await poll();
    expect(await originOf(actor, (await openFor(entityKey)).id)).toMatchObject({ pinned: false });
  });

  test('makes no draft of a change that is in service already', async () => {
    const { actor, entityKey, text, page, change } = await watched();
    await staff.release(await submit(actor, await change(moved)));
    page.body = signed(moved(text));
    await poll();
    expect(await openFor(entityKey)).toBeNull();
    expect((await theWatch()).result).toContain('now matches');
  });

  test('is distrusted under another key until the owner pins that, and can be stopped', async () => {
    const { actor, entityKey, text, page } = await watched();
    const next = await makeSigner();
    page.body = signed(moved(text), next);
    await poll();
    await poll();
    expect(await theWatch()).toMatchObject({ failed: true, result: expect.stringContaining('pinned certificate') });
    expect(await openFor(entityKey)).toBeNull();
    expect(await takeMail()).toMatchObject([{ subject: expect.stringContaining('not trusted') }]);
    await setWatch(actor, { entityKey, url: page.url, certificate: next.certificate });
    await poll();
    expect((await openFor(entityKey)).draftText).toContain('/moved"');
    await stopWatch(actor, { entityKey });
    expect(await theWatch()).toBeNull();
  });
});
