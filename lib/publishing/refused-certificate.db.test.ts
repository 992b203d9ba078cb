import { beforeAll, expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { decide } from '@/lib/demo/steps';
import { sha256 } from '@/lib/digest';
import * as readKeys from '@/lib/metadata/entity/read-keys';
import { startChange } from '@/lib/registry/entities/changes/start-change';
import { addKey } from '@/lib/registry/entities/changes/start-rollover';
import { viewRollover } from '@/lib/registry/entities/changes/view-rollover';
import { reviewEntities } from '@/lib/registry/entities/review-entities';
import { blockKey, listBlockedKeys } from '@/lib/registry/entities/suspension/block-list';
import { viewEntity } from '@/lib/registry/entities/view-entity';
import { historyFilter, viewHistory } from '@/lib/registry/entities/view-history';
import { openDraft } from '@/lib/registry/requests/drafts/open-draft';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { viewRequest } from '@/lib/registry/requests/review/view-request';
import { withdrawRequest } from '@/lib/registry/requests/withdraw-request';
import { entityOf, feedText, useFederation } from '@/test/federation';
import { goodSp } from '@/test/files';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { publish } from './publish';

const federation = useFederation();
const der = Buffer.concat([Buffer.from(/<ds:X509Certificate>([^<]*)/.exec(goodSp)[1], 'base64'), Buffer.of(0, 0)]);
let actor, submitted, entity;

// The entity is released as by a version that ignored the bytes after its certificate.
beforeAll(async () => {
  const strict = readKeys.readKeys;
  const lenient = vi.spyOn(readKeys, 'readKeys');
  lenient.mockImplementation(async (root) => ({ ...(await strict(root)), brokenKeys: [] }));
  const member = await federation.member();
  actor = member.actor;
  submitted = await member.submit(withCertificate(goodSp, der.toString('base64')));
  await decide(federation.reviewer, submitted, 'approved');
  await releaseRequests(federation.curator, { requests: [submitted] });
  lenient.mockRestore();
  entity = await entityOf(submitted);
});

test('an entity with bytes after its certificate is still published at home', async () => {
  await publish();
  expect(await feedText()).toContain(`entityID="${entity.entityID}"`);
  expect(await feedText()).toContain(der.toString('base64'));
});

test('the daily review reports its certificate', async () => {
  await reviewEntities();
  expect((await entityOf(submitted)).failing).toEqual(['CORE-06']);
});

test('its pages open, and show the certificate', async () => {
  const { admin } = federation;
  for (const view of [
    await viewEntity(admin, entity.key),
    await viewRequest(admin, submitted.requestId),
    await viewRollover(admin, entity.key),
  ])
    expect(JSON.stringify(view)).toContain(sha256(der));
  expect((await viewHistory(admin, entity.key, historyFilter.parse({}))).revisions).toHaveLength(1);
});

test('a change and a rollover can be started', async () => {
  const requestId = await startChange(actor, { entityKey: entity.key });
  expect((await openDraft(actor, { requestId })).text).toContain(der.toString('base64'));
  await withdrawRequest(actor, { requestId });
  const rollover = await addKey(actor, { entityKey: entity.key, old: sha256(der), pem: newCertificate() });
  expect(await db().request.findUnique({ where: { id: rollover } })).toMatchObject({ replacedKey: sha256(der) });
});

test("blocking the certificate's fingerprint blocks its key, and finds the entity", async () => {
  await blockKey(federation.curator, { fingerprint: sha256(der), reason: 'It leaked.' });
  expect(await listBlockedKeys(federation.curator)).toMatchObject([
    { fingerprint: entity.keyFingerprints[0], users: [{ key: entity.key }] },
  ]);
  await reviewEntities();
  expect((await entityOf(submitted)).failing).toEqual(['CORE-06', 'CORE-13']);
});
