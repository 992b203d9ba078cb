import { expect, test } from 'vitest';
import { verifyChain } from '@/lib/audit/verify-chain';
import { db } from '@/lib/db/client';
import { decide, draft, person, submit } from '@/lib/demo/steps';
import { keyId } from '@/lib/metadata/entity/summary';
import { publish } from '@/lib/publishing/publish';
import { releaseQueue } from '@/lib/publishing/status/release-queue';
import { daysAfter } from '@/lib/text/dates';
import { edit, entityOf, feedText, useFederation } from '@/test/federation';
import { goodIdp, goodSp } from '@/test/files';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { takeMail } from '@/test/queued-mail';
import { requestRemoval } from './entities/changes/request-removal';
import { startAmendment, startChange } from './entities/changes/start-change';
import { addKey, retireKey } from './entities/changes/start-rollover';
import { viewRollover } from './entities/changes/view-rollover';
import { confirmEntity } from './entities/confirm-entity';
import { searchDirectory, viewPublished } from './entities/directory';
import { listEntities } from './entities/list-entities';
import { moveEntity } from './entities/move-entity';
import { reviewEntities } from './entities/review-entities';
import { blockKey, listBlockedKeys, traceBlock } from './entities/suspension/block-list';
import { reinstateEntity } from './entities/suspension/reinstate-entity';
import { suspendEntity } from './entities/suspension/suspend-entity';
import { viewEntity } from './entities/view-entity';
import { viewHistory } from './entities/view-history';
import { viewDashboard } from './overviews/view-dashboard';
import { openDraft } from './requests/drafts/open-draft';
import { previewSubmission } from './requests/drafts/preview-submission';
import { closeRequest } from './requests/review/close-request';
import { releaseRequests } from './requests/review/release-requests';
import { viewRequest } from './requests/review/view-request';
import { withdrawRequest } from './requests/withdraw-request';

const staff = useFederation();
const { member, registered, release } = staff;

const moveEndpoint = (to) => (text) => text.replace(/(?<=Location="https:\/\/)[^/]*/, to);
const findings = async (actor, requestId) => (await previewSubmission(actor, { requestId })).assessment.report.findings;
const subjectsFor = async ({ email }) =>
  (await takeMail()).filter(({ to }) => to === email).map(({ subject }) => subject);

/** A published service with an error, for which it has an exception. */
async function withException(expires) {
  const owner = await member();
  const requestId = await draft(owner.actor, owner.metadata(goodSp).replace('Location="https', 'Location="http'));
  const [{ key }] = (await previewSubmission(owner.actor, { requestId })).assessment.errors;
  await edit(owner.actor, requestId, (text) => text, { exceptions: { [key]: 'An old server.' } });
  const submitted = await submit(owner.actor, requestId);
  const rulings = [{ key, granted: true, reason: 'For now.', expires }];
  await release(submitted, { rulings });
  return { ...owner, entityKey: (await entityOf(submitted)).key };
}

test('the published revision stays in service until its change is released', async () => {
  const { actor, entityKey, change, revisionDigest: first } = await registered();
  const { registeredAt } = await db().entity.findUnique({ where: { key: entityKey } });
  const submitted = await submit(actor, await change(moveEndpoint('moved.example.org')));
  await expect(startChange(actor, { entityKey })).rejects.toThrow(/is open/);
  await decide(staff.reviewer, submitted, 'approved', { checked: [] });
  await publish(daysAfter(new Date(), 1));
  expect(await feedText()).not.toContain('moved.example.org');

  await releaseRequests(staff.curator, { requests: [submitted] });
  await publish();
  expect(await feedText()).toContain('moved.example.org');
  expect(await entityOf(submitted)).toMatchObject({ registeredAt, releasedDigest: submitted.revisionDigest });

  const on = (date) => viewHistory(actor, entityKey, { on: date.toISOString().slice(0, 10) });
  expect((await on(daysAfter(new Date(), -1))).publishedThen).toEqual([]);
  expect((await on(daysAfter(new Date(), 1))).publishedThen).toMatchObject([{ digest: submitted.revisionDigest }]);
  const { comparison } = await viewHistory(actor, entityKey, { from: first, to: submitted.revisionDigest });
  expect(comparison.changes).toMatchObject([
    { area: 'endpoints', after: expect.stringContaining('moved.example.org') },
  ]);

  const stranger = await registered();
  await expect(startChange(stranger.actor, { entityKey: stranger.entityKey, from: first })).rejects.toThrow(/no such/);
  expect((await viewHistory(stranger.actor, stranger.entityKey, { from: first, to: first })).comparison).toBeNull();
  const back = await startChange(actor, { entityKey, from: first });
  expect((await openDraft(actor, { requestId: back })).text).not.toContain('moved.example.org');
});

test('the reviewer sees the change since the release, and since they last looked', async () => {
  const { actor, change } = await registered();
  const first = await submit(actor, await change(moveEndpoint('a.example.org')));
  await decide(staff.reviewer, first, 'changes_requested', { reason: 'Use a team address.' });
  await submit(actor, await edit(actor, first.requestId, (text) => text.replace('mailto:', 'mailto:team-')));
  const { sinceBase, sinceDecision, reviewItems } = (await viewRequest(staff.reviewer, first.requestId)).submitted;
  expect(sinceBase.changes.map(({ area }) => area)).toEqual(['endpoints', 'contacts']);
  expect(sinceDecision.changes.map(({ area }) => area)).toEqual(['contacts']);
  expect(reviewItems.map(({ requirement }) => requirement)).toEqual(['SAFIRE-12']);
});

test('a change cannot take another entityID', async () => {
  const { actor, change } = await registered();
  const requestId = await change((text) => text.replace(/entityID="[^"]*/, '$&other'));
  await expect(submit(actor, requestId)).rejects.toThrow(/CORE-05: This entity is registered as/);
});

test('an inherited error does not block a change, but a second of its kind does', async () => {
  const { actor, entityKey } = await withException();
  const requestId = await startChange(actor, { entityKey });
  await edit(actor, requestId, (text) => withCertificate(text, newCertificate()));
  expect(await findings(actor, requestId)).toContainEqual(
    expect.objectContaining({ requirement: 'SAFIRE-04', inherited: true }),
  );
  await release(await submit(actor, requestId));
  expect((await viewEntity(actor, entityKey)).entity.failing).toEqual([]);

  const doubled = await startChange(actor, { entityKey });
  await edit(actor, doubled, (text) => text.replace(/<md:\w+ [^>]*Location="http:.*/, '$&$&'));
  await expect(submit(actor, doubled)).rejects.toThrow(/SAFIRE-04/);
});

test('an exception that has ended makes the entity fail, and its owner is told before and after', async () => {
  const lastDay = daysAfter(new Date(), 40).toISOString().slice(0, 10);
  await expect(withException('2020-01-01')).rejects.toThrow(/has not passed/);
  const { actor, entityKey } = await withException(lastDay);
  await takeMail();
  const after = async (days) => {
    await reviewEntities(daysAfter(new Date(), days));
    return [(await viewEntity(actor, entityKey)).entity.failing, await subjectsFor(actor)];
  };
  expect(await after(1)).toEqual([[], []]);
  expect(await after(39)).toEqual([[], [expect.stringContaining(`exception that ends on ${lastDay}`)]]);
  expect(await after(41)).toEqual([['SAFIRE-04'], [expect.stringContaining('no longer meets the policy')]]);
  expect(await after(42)).toEqual([['SAFIRE-04'], []]);

  const { failing } = await viewDashboard(staff.reviewer);
  expect(failing).toEqual([{ requirement: 'SAFIRE-04', title: 'Endpoints use https', count: 1 }]);
  expect((await listEntities(staff.reviewer, { failing: 'SAFIRE-04', page: 1 })).items).toMatchObject([
    { key: entityKey },
  ]);
});

test('owners are reminded 60, 30 and 7 days before a certificate expires, once each, and yearly', async () => {
  const { actor, entityKey } = await registered(withCertificate(goodSp, newCertificate(500)));
  await takeMail();
  const mailed = [];
  for (const day of [300, 336, 337, 366, 367, 439, 441, 442, 469, 471, 472, 494, 495, 501]) {
    await reviewEntities(daysAfter(new Date(), day));
    for (const subject of await subjectsFor(actor)) mailed.push([day, /within \d+|needs|overdue/.exec(subject)?.[0]]);
  }
  expect(mailed).toEqual([
    [336, 'needs'],
    [366, 'overdue'],
    [441, 'within 60'],
    [471, 'within 30'],
    [494, 'within 7'],
  ]);

  await db().entity.update({ where: { key: entityKey }, data: { confirmedAt: daysAfter(new Date(), -366) } });
  expect((await viewDashboard(staff.reviewer)).states.unconfirmed).toBe(1);
  await confirmEntity(actor, { entityKey });
  expect((await viewDashboard(staff.reviewer)).states.unconfirmed).toBe(0);
});

test('a rollover adds, waits and removes, and a shortcut gets a warning', async () => {
  const { actor, entityKey, change } = await registered(goodIdp);
  const outage = async (requestId) =>
    (await findings(actor, requestId)).find(({ rule }) => rule === 'key/gradual-rollover')?.message;
  const pem = newCertificate();
  const shortcut = await change((text) => withCertificate(text, pem));
  expect(await outage(shortcut)).toMatch(/sign-in will fail/);
  await closeRequest(staff.reviewer, { requestId: shortcut, reason: 'Use the guide.' });

  const old = keyId((await viewRollover(actor, entityKey)).summary.keys[0]);
  await expect(addKey(actor, { entityKey, old, pem: 'MIIB' })).rejects.toThrow(/not a certificate/);
  const adding = await addKey(actor, { entityKey, old, pem });
  expect(await outage(adding)).toBeUndefined();
  await release(await submit(actor, adding));
  const { pair } = await viewRollover(actor, entityKey);
  const { createdAt } = await db().publication.findFirst({ orderBy: { id: 'desc' } });
  expect(pair).toMatchObject({ next: { family: 'ec', uses: ['signing'] }, everywhereFrom: daysAfter(createdAt, 0.25) });
  expect(keyId(pair.old)).toBe(old);

  // The old key has been out for long, and the new one only now.
  await db()
    .$executeRaw`UPDATE "Publication" SET "createdAt" = "createdAt" - interval '1 day' WHERE "createdAt" <> ${createdAt}`;
  const retiring = await retireKey(actor, { entityKey, old });
  expect(await outage(retiring)).toMatch(/do not have the remaining signing key yet/);
  await db().$executeRaw`UPDATE "Publication" SET "createdAt" = "createdAt" - interval '6 hours'`;
  expect(await outage(retiring)).toBeUndefined();
  await release(await submit(actor, retiring));
  expect(await viewRollover(actor, entityKey)).toMatchObject({ pair: null, summary: { keys: [{ family: 'ec' }] } });
});

test('among several certificates, a rollover removes the one that was chosen', async () => {
  const { actor, entityKey } = await registered(
    goodIdp.replace(
      /<md:KeyDescriptor[^]*?<\/md:KeyDescriptor>/,
      (one) => one + withCertificate(one, newCertificate()),
    ),
  );
  const before = await viewRollover(actor, entityKey);
  const [first, second] = before.summary.keys.map(keyId);
  expect(before.pair).toBeNull();
  await release(await submit(actor, await addKey(actor, { entityKey, old: second, pem: newCertificate() })));
  const { pair } = await viewRollover(actor, entityKey);
  expect(keyId(pair.old)).toBe(second);
  await release(await submit(actor, await retireKey(actor, { entityKey, old: second })));
  const after = await viewRollover(actor, entityKey);
  expect([after.pair, after.summary.keys.map(keyId)]).toEqual([null, [first, keyId(pair.next)]]);
});

test('a rollover goes on when its new certificate is replaced, and a key for fewer uses begins none', async () => {
  const { actor, entityKey } = await registered(goodIdp);
  const step = async (start, old) =>
    release(await submit(actor, await start(actor, { entityKey, old: keyId(old), pem: newCertificate() })));
  const [first] = (await viewRollover(actor, entityKey)).summary.keys;
  await step(addKey, first);
  const mistaken = (await viewRollover(actor, entityKey)).pair.next;
  await step(addKey, mistaken);
  await step(retireKey, mistaken);
  expect(keyId((await viewRollover(actor, entityKey)).pair.old)).toBe(keyId(first));

  const service = await registered(goodSp.replace(/<md:KeyDescriptor[^>]*>/g, '<md:KeyDescriptor>'));
  const signing = (one) => one + withCertificate(one, newCertificate()).replace('>', ' use="signing">');
  await release(
    await submit(
      service.actor,
      await service.change((text) => text.replace(/<md:KeyDescriptor[^]*?<\/md:KeyDescriptor>/, signing)),
    ),
  );
  expect((await viewRollover(service.actor, service.entityKey)).pair).toBeNull();
});

test('a service that becomes an identity provider supports its category, and is no longer in it', async () => {
  const [owner, uri] = [await member(), 'http://refeds.org/category/research-and-scholarship'];
  const { key: entityKey, entityID } = await entityOf(
    await release(await owner.submit(goodSp, { categories: { [uri]: true } }), { granted: [uri] }),
  );
  const requestId = await edit(owner.actor, await startChange(owner.actor, { entityKey }), () =>
    owner.metadata(goodIdp, entityID),
  );
  expect((await previewSubmission(owner.actor, { requestId })).submission.categories).toMatchObject([
    { attribute: 'http://macedir.org/entity-category-support', uri },
  ]);
});

test('a blocked key is never the goal of a rollover, and goes with the change that replaces it', async () => {
  const { actor, entityKey } = await registered(goodIdp);
  const [first] = (await viewRollover(actor, entityKey)).summary.keys;
  await release(await submit(actor, await addKey(actor, { entityKey, old: keyId(first), pem: newCertificate() })));
  const { next } = (await viewRollover(actor, entityKey)).pair;
  await blockKey(staff.curator, { fingerprint: next.keyFingerprint, reason: 'Leaked.' });
  expect(await viewRollover(actor, entityKey)).toMatchObject({ pair: null, blocked: [next] });
  expect(await traceBlock(staff.admin, keyId(next))).toMatchObject({ reason: 'Leaked.' });
  await release(await submit(actor, await addKey(actor, { entityKey, old: keyId(next), pem: newCertificate() })));
  expect(await viewRollover(actor, entityKey)).toMatchObject({
    blocked: [],
    pair: { old: first },
    summary: { keys: { length: 2 } },
  });
  await db().blockedKey.deleteMany();
});

test('whoever worked on an amendment cannot approve it', async () => {
  const { entityKey } = await registered();
  const editor = await person('editor@example.org', ['reviewer']);
  const requestId = await startAmendment(staff.reviewer, { entityKey, reason: 'Moved.' });
  const submitted = await submit(staff.curator, await edit(editor, requestId, moveEndpoint('new.example.org')));
  for (const author of [staff.reviewer, editor])
    await expect(decide(author, submitted, 'approved')).rejects.toThrow(/worked on this/);
  await decide(await person('third@example.org', ['reviewer']), submitted, 'approved');
  await releaseRequests(staff.curator, { requests: [submitted] });
});

test('one batch cannot give an organisation two identity providers', async () => {
  const owner = await member();
  const requests = [];
  for (let count = 0; count < 2; count++) {
    const { key: entityKey, entityID } = await entityOf(await release(await owner.submit(goodSp)));
    const { form } = await openDraft(owner.actor, { requestId: await draft(owner.actor, goodIdp) });
    const requestId = await startChange(owner.actor, { entityKey });
    requests.push(
      await submit(owner.actor, await edit(owner.actor, requestId, () => owner.metadata(goodIdp, entityID), form)),
    );
    await decide(staff.reviewer, requests[count], 'approved');
  }
  await expect(releaseRequests(staff.curator, { requests })).rejects.toThrow(/cannot be released.*identity provider/);
  await releaseRequests(staff.curator, { requests: requests.slice(0, 1) });
  expect((await entityOf(requests[0])).idpSlot).toBe(owner.actor.organisationIds[0]);
  await withdrawRequest(owner.actor, requests[1]);
});

test("a certificate's fingerprint blocks its key, also where that is only in a submitted change", async () => {
  const { actor, entityKey, change } = await registered();
  const requestId = await change((text) => withCertificate(text, newCertificate()));
  const [key] = (await previewSubmission(actor, { requestId })).assessment.entity.keys;
  await submit(actor, requestId);
  await blockKey(staff.curator, { fingerprint: key.certificate.fingerprint, reason: 'Leaked.' });
  expect((await listBlockedKeys(staff.curator))[0]).toMatchObject({
    fingerprint: key.keyFingerprint,
    users: [{ key: entityKey }],
  });
  await db().blockedKey.deleteMany();
});

test('a removal is reviewed and released, and frees the entityID', async () => {
  const { actor, entityKey, entityID, metadata } = await registered();
  const requestId = await requestRemoval(actor, { entityKey, reason: 'Shut down.' });
  const { revisionDigest } = (await viewRequest(actor, requestId)).request;
  const submitted = { requestId, revisionDigest };
  await expect(decide(staff.reviewer, submitted, 'changes_requested', { reason: 'No.' })).rejects.toThrow(
    /nothing to change/,
  );
  await decide(staff.reviewer, submitted, 'approved', { checked: [] });
  expect((await releaseQueue(staff.curator)).candidates).toMatchObject([
    { feeds: [], present: ['all.xml', 'sps.xml'] },
  ]);
  expect(await feedText()).toContain(entityID);

  await releaseRequests(staff.curator, { requests: [submitted] });
  await publish();
  expect(await feedText()).not.toContain(entityID);
  expect((await viewRequest(actor, requestId)).request.status).toBe('published');
  await expect(startChange(actor, { entityKey })).rejects.toThrow(/not registered/);
  await release(await submit(actor, await draft(actor, metadata(goodSp, entityID))));
  expect(await feedText()).toContain(entityID);
});

test('a suspended entity is in no feed, and comes back only without its blocked key', async () => {
  const { actor, entityKey, entityID, change } = await registered(withCertificate(goodIdp, newCertificate()));
  const [fingerprint] = (await viewEntity(actor, entityKey)).entity.keyFingerprints;
  const suspension = { entityKey, reason: 'The key leaked.' };
  expect((await viewPublished(entityKey)).summary.entityID).toBe(entityID);
  await takeMail();
  await blockKey(staff.curator, { fingerprint, reason: 'Leaked.' });
  expect(await listBlockedKeys(staff.curator)).toMatchObject([{ users: [{ key: entityKey }] }]);
  await suspendEntity(staff.curator, suspension);
  await publish();
  expect((await subjectsFor(actor)).join()).toMatch(/(blocked.*suspended|suspended.*blocked)/);
  for (const name of ['all.xml', 'idps.xml', 'interfederation.xml'])
    expect(await feedText(name)).not.toContain(entityID);
  expect((await searchDirectory({ search: entityID, page: 1 })).items).toEqual([]);
  await expect(viewPublished(entityKey)).rejects.toThrow(/no such/);
  await expect(reinstateEntity(staff.curator, suspension)).rejects.toThrow(/blocked key/);

  const requestId = await change(moveEndpoint('b.example.org'));
  await expect(submit(actor, requestId)).rejects.toThrow(/CORE-13/);
  await release(await submit(actor, await edit(actor, requestId, (text) => withCertificate(text, newCertificate()))));
  expect(await feedText()).not.toContain(entityID);
  await reinstateEntity(staff.curator, suspension);
  await publish();
  expect(await feedText()).toContain('b.example.org');
  expect((await searchDirectory({ search: entityID, page: 1 })).items).toMatchObject([{ key: entityKey }]);
});

test('staff amend with a reason, the owner is told, and another person approves', async () => {
  const { actor, entityKey } = await registered();
  await takeMail();
  const requestId = await startAmendment(staff.reviewer, { entityKey, reason: 'The host was renamed.' });
  expect(await takeMail()).toMatchObject([{ to: actor.email, body: expect.stringContaining('The host was renamed.') }]);
  await expect(openDraft(actor, { requestId })).rejects.toThrow(/Only a reviewer/);
  const submitted = await submit(staff.reviewer, await edit(staff.reviewer, requestId, moveEndpoint('c.example.org')));
  await expect(decide(staff.reviewer, submitted, 'approved')).rejects.toThrow(/another reviewer/);
  await decide(staff.admin, submitted, 'approved');
  await releaseRequests(staff.curator, { requests: [submitted] });
  await publish();
  expect(await feedText()).toContain('c.example.org');
  expect((await subjectsFor(actor)).join()).toMatch(/to amend .* is published/);
});

test('an entity that has moved belongs to the new organisation alone, which must attest for itself', async () => {
  const [{ actor, entityKey }, heir] = [await registered(), await member('The Heir')];
  const move = { entityKey, legalName: 'the  heir.', reason: 'A merger.' };
  await expect(moveEntity(staff.admin, { ...move, legalName: 'Nobody' })).rejects.toThrow(/No organisation/);
  await moveEntity(staff.admin, move);
  await expect(viewEntity(await person(actor.email), entityKey)).rejects.toThrow(/Only/);
  const requestId = await startChange(heir.actor, { entityKey });
  await expect(submit(heir.actor, requestId)).rejects.toThrow(/SAFIRE-35/);
  // The old name is still in the metadata, and holds up no new key.
  expect(await findings(heir.actor, requestId)).toContainEqual(
    expect.objectContaining({ requirement: 'SAFIRE-09', inherited: true }),
  );
  expect(await verifyChain()).toMatchObject({ intact: true });
});

test('proved control backs a scope and its sub-domains, and the reviewer is warned of one that another holds', async () => {
  const [holder, rival] = [await member('The Holder'), await member()];
  const provedAt = new Date('2026-05-06T07:08:09Z');
  const [organisationId] = holder.actor.organisationIds;
  await db().domain.create({ data: { organisationId, name: 'held.example.org', token: 'a', method: 'dns', provedAt } });
  const scoped = (scope) => goodIdp.replace('>example.ac.za<', `>${scope}<`);
  await expect(holder.submit(scoped('notheld.example.org'), { scopeEvidence: {} })).rejects.toThrow(/SAFIRE-07/);

  const { requestId } = await holder.submit(scoped('staff.held.example.org'), { scopeEvidence: {} });
  expect((await viewRequest(staff.reviewer, requestId)).submitted).toMatchObject({
    scopeClashes: [],
    revision: { submission: { organisation: { domains: [{ provedAt: provedAt.toISOString() }] } } },
  });
  const claimed = await rival.submit(scoped('held.example.org'));
  expect((await viewRequest(staff.reviewer, claimed.requestId)).submitted.scopeClashes).toEqual([
    { scope: 'held.example.org', legalName: 'The Holder', domain: 'staff.held.example.org', by: 'scope' },
    { scope: 'held.example.org', legalName: 'The Holder', domain: 'held.example.org', by: 'control' },
  ]);
  expect((await viewRequest(rival.actor, claimed.requestId)).submitted.scopeClashes).toEqual([]);
});
