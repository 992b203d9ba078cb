import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { beforeAll, describe, expect, test } from 'vitest';
import { startApi } from '@/lib/api/serve';
import { findActor } from '@/lib/auth/actor';
import { messages } from '@/lib/compliance/model/messages';
import { db } from '@/lib/db/client';
import { decide, submit } from '@/lib/demo/steps';
import { publish } from '@/lib/publishing/publish';
import { edit, feedText } from '@/test/federation';
import { useReleasedBackup } from '@/test/released-backup';
import { startChange } from './entities/changes/start-change';
import { reviewEntities } from './entities/review-entities';
import { viewEntity } from './entities/view-entity';
import { previewSubmission } from './requests/drafts/preview-submission';
import { releaseRequests } from './requests/review/release-requests';
import { readRevision } from './revisions/revision';

// Version 0.1.0 stored four requests, each with five exceptions: one drafted, one asked for, one granted, one published.
useReleasedBackup('0.1.0-exceptions');
const stages = ['drafted', 'asked', 'granted', 'published'];
let reviewer, curator;

function rewordEveryMessage(round) {
  for (const code of Object.keys(messages)) messages[code] = `Wording ${round} of ${code}.`;
}

async function requestOf(stage) {
  const { id, revisionDigest, entity } = await db().request.findFirst({
    where: { entity: { entityID: `https://example.org/${stage}` } },
    orderBy: { number: 'desc' },
    include: { entity: { include: { organisation: { include: { members: { include: { user: true } } } } } } },
  });
  const owner = await findActor(entity.organisation.members[0].user.email);
  return { submitted: { requestId: id, revisionDigest }, owner, entityKey: entity.key };
}

async function approve(stage) {
  const { submitted } = await requestOf(stage);
  const { exceptions } = (await readRevision(db(), submitted.revisionDigest)).submission;
  await decide(reviewer, submitted, 'approved', {
    rulings: exceptions.map(({ key }) => ({ key, granted: true, reason: 'Yes.' })),
  });
}

const release = async (stage) => releaseRequests(curator, { requests: [(await requestOf(stage)).submitted] });

beforeAll(async () => {
  [reviewer, curator] = [await findActor('r@example.org'), await findActor('c@example.org')];
  rewordEveryMessage(1);
});

describe('with every message reworded', () => {
  test('the API token of 0.1.0 reads its draft, whose five requests for an exception still hold', async () => {
    const { submitted } = await requestOf('drafted');
    const token = readFileSync('test/fixtures/backups/0.1.0-exceptions.token', 'utf8').trim();
    const api = startApi(process.cwd());
    const server = createServer((request, response) => api.serve(request, response, '127.0.0.1'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${server.address().port}/api/v1/requests/${submitted.requestId}/preview`;
    const body = await (await fetch(url, { headers: { authorization: `Bearer ${token}` } })).json();
    await api.stop().then(() => server.close());
    const errors = body.findings.filter(({ severity }) => severity === 'error');
    expect(errors.map(({ message }) => message)).toEqual(errors.map(({ code }) => `Wording 1 of ${code}.`));
    expect([errors.length, body.blocking]).toEqual([5, []]);
  });

  test('each request is submitted, approved and released, and the wording changes again between the steps', async () => {
    const { submitted, owner } = await requestOf('drafted');
    await submit(owner, submitted.requestId);
    rewordEveryMessage(2);
    for (const stage of ['drafted', 'asked']) await approve(stage);
    rewordEveryMessage(3);
    for (const stage of ['drafted', 'asked', 'granted']) await release(stage);
    await publish();
    for (const stage of stages) expect(await feedText()).toContain(`"https://example.org/${stage}"`);
  });

  test.each(stages)('the entity whose exceptions were %s fails no requirement', async (stage) => {
    rewordEveryMessage(stage);
    await reviewEntities();
    const { entity, released } = await viewEntity(curator, (await requestOf(stage)).entityKey);
    expect([entity.failing, released.exceptions.length]).toEqual([[], 5]);
  });

  test('an exception covers its own error, and not a new one of the same kind', async () => {
    const { owner, entityKey } = await requestOf('published');
    const requestId = await startChange(owner, { entityKey });
    await edit(owner, requestId, (text) => text.replace('http://idp.example.ac.za/', 'http://other.example.ac.za/'));
    const { assessment, submission } = await previewSubmission(owner, { requestId });
    expect([assessment.errors.map(({ code }) => code), submission.exceptions]).toEqual([['endpoint-not-https'], []]);
  });
});
