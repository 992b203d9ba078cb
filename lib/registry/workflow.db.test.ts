import { renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeAll, expect, test } from 'vitest';
import { exportEvents } from '@/lib/audit/export-events';
import { findEvents } from '@/lib/audit/find-events';
import { verifyChain } from '@/lib/audit/verify-chain';
import { db } from '@/lib/db/client';
import { decide, draft, join, person, submit } from '@/lib/demo/steps';
import { publish } from '@/lib/publishing/publish';
import { useDatabase } from '@/test/database';
import { feedText } from '@/test/federation';
import { goodIdp, goodSp } from '@/test/files';
import { claim, sp } from '@/test/metadata/builders';
import { signingKeyPath } from '@/test/signing-key';
import { blockKey, unblockKey } from './entities/suspension/block-list';
import { openDraft } from './requests/drafts/open-draft';
import { previewSubmission } from './requests/drafts/preview-submission';
import { reopenRequest } from './requests/drafts/reopen-request';
import { saveDraft, saveDraftInput } from './requests/drafts/save-draft';
import { submitRequest } from './requests/drafts/submit-request';
import { releaseRequests } from './requests/review/release-requests';
import { setUp, setUpInput } from './settings/set-up';
import { setRoles } from './staff/set-roles';
import { addDocument } from './uploads/add-document';

useDatabase();
let admin, reviewer, curator;
let serial = 0;

beforeAll(async () => {
  await setUp(
    setUpInput.parse({
      name: 'Test',
      baseUrl: 'https://fed.example.org',
      profile: 'safire',
      separation: 'reviewer',
      admin: 'admin@example.org',
    }),
  );
  [admin, reviewer, curator] = [
    await person('admin@example.org'),
    await person('r@example.org', ['reviewer']),
    await person('c@example.org', ['curator']),
  ];
});

async function member(legalName = `Member ${++serial}`) {
  const actor = await join(legalName, `m${++serial}.example.org`);
  const metadata = (text, entityID = `https://example.org/${++serial}/`) =>
    text.replace(/entityID="[^"]*"/, `entityID="${entityID}"`).replace('University of Example', legalName);
  return { actor, metadata, submit: async (text, form) => submit(actor, await draft(actor, metadata(text), form)) };
}

const requestOf = ({ requestId }) =>
  db().request.findUniqueOrThrow({ where: { id: requestId }, include: { entity: true } });
const outcomes = async (...attempts) => (await Promise.allSettled(attempts)).map(({ status }) => status).sort();

async function feedsHolding(request) {
  const needle = `entityID="${(await requestOf(request)).entity.entityID}"`;
  const holding = [];
  for (const name of ['all.xml', 'idps.xml', 'interfederation.xml', 'sps.xml'])
    if ((await feedText(name)).includes(needle)) holding.push(name);
  return holding;
}

async function release(submitted, more) {
  await decide(reviewer, submitted, 'approved', more);
  await releaseRequests(curator, { requests: [submitted] });
  await publish();
  return submitted;
}

test('only what is released is in a feed', async () => {
  const { actor, metadata, submit } = await member();
  const [waiting, rejected, approved] = [await submit(goodSp), await submit(goodSp), await submit(goodSp)];
  await decide(reviewer, rejected, 'rejected', { reason: 'No.' });
  await decide(reviewer, approved, 'approved');
  const drafted = { requestId: await draft(actor, metadata(goodSp)) };
  for (const request of [waiting, rejected])
    await expect(releaseRequests(curator, { requests: [approved, request] })).rejects.toThrow(/now has the status/);
  const released = await release(await submit(goodIdp));

  for (const request of [drafted, waiting, rejected, approved]) expect(await feedsHolding(request)).toEqual([]);
  expect(await feedsHolding(released)).toEqual(['all.xml', 'idps.xml', 'interfederation.xml']);
  expect(await feedText('sps.xml')).toBe('');
  const { entity } = await requestOf(rejected);
  await expect(
    db().entity.update({
      where: { key: entity.key },
      data: { releasedDigest: rejected.revisionDigest, claim: 'x', registeredAt: new Date() },
    }),
  ).rejects.toThrow(/approved revision/);
});

test('a batch is released and published together', async () => {
  const requests = [await (await member()).submit(goodIdp), await (await member()).submit(goodIdp)];
  for (const submitted of requests) await decide(reviewer, submitted, 'approved');
  await releaseRequests(curator, { requests });
  await publish();
  for (const submitted of requests) {
    expect(await feedsHolding(submitted)).toContain('idps.xml');
    expect((await requestOf(submitted)).status).toBe('published');
  }
});

test('opting out and in decide the export', async () => {
  const { submit } = await member();
  expect(await feedsHolding(await release(await submit(goodIdp, { interfederation: false })))).toEqual([
    'all.xml',
    'idps.xml',
  ]);
  expect(await feedsHolding(await release(await submit(goodSp)))).toEqual(['all.xml', 'sps.xml']);
  expect(await feedsHolding(await release(await submit(goodSp, { interfederation: true })))).toEqual([
    'all.xml',
    'interfederation.xml',
    'sps.xml',
  ]);
});

test('only a category that was asked for and granted is published', async () => {
  await release(await (await member()).submit(sp({ entityExtensions: claim('urn:x:granted', 'urn:x:refused') })), {
    granted: ['urn:x:granted', 'urn:x:unasked'],
  });
  expect((await feedText('all.xml')).match(/urn:x:\w+/g)).toEqual(['urn:x:granted']);
});

test('two reviewers acting at once give one decision', async () => {
  const submitted = await (await member()).submit(goodSp);
  expect(
    await outcomes(decide(reviewer, submitted, 'approved'), decide(admin, submitted, 'rejected', { reason: 'No.' })),
  ).toEqual(['fulfilled', 'rejected']);
  const decision = await db().decision.findUniqueOrThrow({ where: { revisionDigest: submitted.revisionDigest } });
  expect((await requestOf(submitted)).status).toBe(decision.verdict);
});

async function race(entries, loserHears) {
  const submits = [];
  for (const [actor, text] of entries) {
    const requestId = await draft(actor, text);
    const { digest } = await previewSubmission(actor, { requestId });
    submits.push(() => submitRequest(actor, { requestId, revisionDigest: digest }));
  }
  const results = await Promise.allSettled(submits.map((go) => go()));
  expect(results.filter(({ status }) => status === 'rejected').map(({ reason }) => reason.message)).toEqual([
    expect.stringMatching(loserHears),
  ]);
}

test('two organisations racing for one entityID give one winner', async () => {
  await race(
    [await member(), await member()].map(({ actor, metadata }) => [
      actor,
      metadata(goodSp, 'https://example.org/wanted'),
    ]),
    /CORE-05/,
  );
});

test('one organisation racing for two identity providers gives one winner', async () => {
  const { actor, metadata } = await member();
  await race(
    [
      [actor, metadata(goodIdp)],
      [actor, metadata(goodIdp)],
    ],
    /SAFIRE-43/,
  );
});

test('an edit after submission cannot be approved unseen', async () => {
  const { actor, submit: first } = await member();
  const seen = await first(goodIdp);
  const edit = async () => {
    const { version, text, form } = await openDraft(actor, seen);
    await saveDraft(actor, { requestId: seen.requestId, version, form, text: text.replace('sso/post', 'sso/other') });
  };
  await expect(edit()).rejects.toThrow(/now has the status/);
  await reopenRequest(actor, seen);
  await edit();
  const changed = await submit(actor, seen.requestId);
  await expect(decide(reviewer, seen, 'approved')).rejects.toThrow(/changed after you opened it/);
  await decide(reviewer, changed, 'approved');
  await expect(releaseRequests(curator, { requests: [seen] })).rejects.toThrow(/changed after you opened it/);
  await expect(db().revision.update({ where: { digest: changed.revisionDigest }, data: { xml: '' } })).rejects.toThrow(
    /immutable/,
  );
});

test('an error needs an exception that is asked for and granted, and a schema error gets none', async () => {
  const { actor, metadata } = await member();
  async function withException(text) {
    const requestId = await draft(actor, metadata(text));
    await expect(submit(actor, requestId)).rejects.toThrow(/Fix these errors/);
    const [{ key }] = (await previewSubmission(actor, { requestId })).assessment.errors;
    const { version, text: saved, form } = await openDraft(actor, { requestId });
    await saveDraft(actor, {
      requestId,
      version,
      text: saved,
      form: { ...form, exceptions: { [key]: 'Old software.' } },
    });
    return { key, ...(await submit(actor, requestId)) };
  }
  await expect(withException(goodSp.replace(' index="0"', ''))).rejects.toThrow(/CORE-02/);
  const { key, ...submitted } = await withException(
    goodSp.replace('https://sp.example.ac.za/saml/acs', 'http://sp.example.ac.za/acs'),
  );
  await expect(decide(reviewer, submitted, 'approved')).rejects.toThrow(/Grant or refuse/);
  await expect(
    decide(reviewer, submitted, 'approved', { rulings: [{ key, granted: false, reason: 'No.' }] }),
  ).rejects.toThrow(/refused/);
  expect(
    await feedsHolding(await release(submitted, { rulings: [{ key, granted: true, reason: 'For now.' }] })),
  ).toContain('all.xml');
});

test('approval needs the checklist, and duties are separated', async () => {
  const { actor, submit } = await member();
  const submitted = await submit(goodSp);
  await expect(decide(reviewer, submitted, 'approved', { checked: [] })).rejects.toThrow(/whole checklist/);
  await expect(decide(reviewer, submitted, 'rejected')).rejects.toThrow(/Give a reason/);
  const both = { ...actor, roles: ['reviewer', 'curator'] };
  await expect(decide(both, submitted, 'approved')).rejects.toThrow(/You submitted/);
  await expect(decide({ ...reviewer, organisationIds: actor.organisationIds }, submitted, 'approved')).rejects.toThrow(
    /own organisation/,
  );
  await db().federation.updateMany({ data: { separation: 'off' } });
  await decide(both, submitted, 'approved');
  await db().federation.updateMany({ data: { separation: 'strict' } });
  await expect(releaseRequests(both, { requests: [submitted] })).rejects.toThrow(/You approved/);
  await expect(setRoles(admin, { email: admin.email, roles: [] })).rejects.toThrow(/last admin/);
});

test('a key that is blocked after approval is not released', async () => {
  const submitted = await (await member()).submit(goodSp);
  await decide(reviewer, submitted, 'approved');
  const [fingerprint] = (await requestOf(submitted)).entity.keyFingerprints;
  await blockKey(curator, { fingerprint, reason: 'Leaked.' });
  await expect(releaseRequests(curator, { requests: [submitted] })).rejects.toThrow(/CORE-13/);
  await unblockKey(curator, { fingerprint });
});

test('a draft keeps its text against a stale save, a private key and a disguised program', async () => {
  const { actor } = await member();
  const requestId = await draft(actor, goodSp);
  const { form } = await openDraft(actor, { requestId });
  await expect(saveDraft(actor, { requestId, version: 0, text: '', form })).rejects.toThrow(/another window/);
  expect(
    saveDraftInput.safeParse({ requestId, version: 1, form, text: '-----BEGIN RSA PRIVATE KEY-----' }).error.message,
  ).toMatch(/private key/);
  expect(saveDraftInput.parse({ requestId, version: 1, form, text: 'a\r\nb\r' }).text).toBe('a\nb\n');
  const file = new File(['MZ'.padEnd(200, '\0')], 'letter.pdf');
  await expect(
    addDocument(actor, {
      organisationId: actor.organisationIds[0],
      requestId,
      kind: 'scope-letter',
      subject: '',
      file,
    }),
  ).rejects.toThrow(/is a program/);
  expect((await openDraft(actor, { requestId })).text).toBe(goodSp);
});

test('feeds are signed again daily, and a failure leaves them in service', async () => {
  await release(await (await member()).submit(goodSp));
  const before = await feedText('all.xml');
  await publish(new Date(Date.now() + 3_600_000));
  expect(await feedText('all.xml')).toBe(before);

  const tomorrow = new Date(Date.now() + 86_400_000);
  const away = `${dirname(signingKeyPath())}.away`;
  renameSync(signingKeyPath(), away);
  await expect(publish(tomorrow)).rejects.toThrow(/key is missing/);
  expect(await feedText('all.xml')).toBe(before);
  renameSync(away, signingKeyPath());
  await publish(tomorrow);
  expect(await feedText('all.xml')).toContain(
    `cacheDuration="PT6H" validUntil="${new Date(tomorrow.getTime() + 864_000_000).toISOString().slice(0, 19)}Z"`,
  );
});

test('filters take text as text, and so does a spreadsheet', async () => {
  await member('=SUM(1,2) "100%"');
  const filter = { organisation: '%', action: 'organisation.created' };
  const rows = parse((await collect(exportEvents(admin, filter, 'csv'))).join(''), { bom: true, columns: true });
  expect(rows.map(({ organisation }) => organisation)).toEqual([`'=SUM(1,2) "100%"`]);
  expect(JSON.parse((await collect(exportEvents(admin, filter, 'json'))).join('')).events).toMatchObject([
    { after: { legalName: '=SUM(1,2) "100%"' } },
  ]);
  expect(await findEvents(admin, { ...filter, to: '2000-01-01' }, 9)).toEqual([]);
  expect(await findEvents(admin, { ...filter, person: 'nobody' }, 9)).toEqual([]);
  expect(await findEvents(admin, { ...filter, from: '2000-01-01', person: 'IT@' }, 9)).toHaveLength(1);
});

async function collect(pieces) {
  const all = [];
  for await (const piece of pieces) all.push(piece);
  return all;
}

test('verifying names the first altered or missing event', async () => {
  await member();
  const { intact, events } = await verifyChain();
  expect(intact).toBe(true);
  await expect(db().auditEvent.deleteMany()).rejects.toThrow(/immutable/);
  await db().$executeRaw`ALTER TABLE "AuditEvent" DISABLE TRIGGER immutable`;
  await db().auditEvent.delete({ where: { seq: events } });
  expect((await verifyChain()).problem).toBe(`Event ${events} is missing.`);
  await db().auditEvent.update({ where: { seq: 3 }, data: { after: { forged: true } } });
  expect((await verifyChain()).problem).toMatch(/^Event 3 .* was altered/);
  await db().auditEvent.delete({ where: { seq: 2 } });
  expect((await verifyChain()).problem).toBe('Event 2 is missing.');
});
