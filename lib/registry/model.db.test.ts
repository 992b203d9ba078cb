import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verifyChain } from '@/lib/audit/verify-chain';
import { db } from '@/lib/db/client';
import { decide, draft, person, submit } from '@/lib/demo/steps';
import { Refusal } from '@/lib/errors';
import { publish } from '@/lib/publishing/publish';
import { edit, entityOf, feedText, served, useFederation } from '@/test/federation';
import { goodIdp, goodSp } from '@/test/files';
import { requestRemoval } from './entities/changes/request-removal';
import { startAmendment, startChange } from './entities/changes/start-change';
import { reinstateEntity } from './entities/suspension/reinstate-entity';
import { suspendEntity } from './entities/suspension/suspend-entity';
import { reopenRequest } from './requests/drafts/reopen-request';
import { releaseRequests } from './requests/review/release-requests';
import { sendBack } from './requests/review/send-back';
import { withdrawRequest } from './requests/withdraw-request';

const staff = useFederation();
const reason = 'Because.';

/** Each text has its own mark, by which the feed shows which revision it holds. */
const marked = (mark) => (text) => text.replace(/(?<=Location="https:\/\/)[^/]*/, `mark-${mark}.example.org`);

/**
 * The model is kept apart from the database. Of each action it says who may take it, when, and what follows. `e` is
 * an entity: its owner, the mark in service, whether it is suspended, and its open request.
 */
const isOwner = (who, e) => who === e.owner.actor;
const isAuthor = (who, e) => (e.open?.kind === 'amendment' ? who.roles.length > 0 : isOwner(who, e));
const has = (role) => (who) => who.roles.includes(role);
const editable = (e) => ['draft', 'changes_requested'].includes(e.open?.status);
const free = (e) => e.mark !== null && !e.open;
const verdict = (name, status) => ({
  who: (who, e) => has('reviewer')(who) && who !== e.open?.submitter && !e.open?.authors?.includes(who),
  when: (e) => e.open?.status === 'submitted' && !(name === 'changes_requested' && e.open.kind === 'removal'),
  run: (who, e) => decide(who, e.last, name, { reason }),
  then: (e) => (e.open = status && { ...e.open, status }),
});
const opening = (kind, who, start) => ({
  who,
  when: free,
  run: async (actor, e) => (e.last = { requestId: await start(actor, { entityKey: e.key, reason }) }),
  then: (e, actor) =>
    (e.open = {
      kind,
      mark: e.mark,
      submitter: actor,
      authors: [actor],
      status: kind === 'removal' ? 'submitted' : 'draft',
    }),
});
const actions = {
  change: opening('change', isOwner, startChange),
  amend: opening('amendment', (who) => who.roles.length > 0, startAmendment),
  remove: opening('removal', isOwner, requestRemoval),
  edit: {
    who: isAuthor,
    when: editable,
    run: (who, e, step) => edit(who, e.last.requestId, marked(step)),
    then: (e, who, step) => Object.assign(e.open, { mark: step, authors: [...(e.open.authors ?? []), who] }),
  },
  submit: {
    who: isAuthor,
    when: editable,
    run: (who, e) => submit(who, e.last.requestId),
    then: (e, who) => Object.assign(e.open, { status: 'submitted', submitter: who }),
  },
  approve: verdict('approved', 'approved'),
  askForChanges: verdict('changes_requested', 'changes_requested'),
  reject: verdict('rejected', null),
  reopen: {
    who: isAuthor,
    when: (e) => ['submitted', 'approved'].includes(e.open?.status) && e.open.kind !== 'removal',
    run: (who, e) => reopenRequest(who, e.last),
    then: (e) => (e.open.status = 'draft'),
  },
  withdraw: {
    who: isAuthor,
    when: (e) => e.open,
    run: (who, e) => withdrawRequest(who, e.last),
    then: (e) => (e.open = null),
  },
  sendBack: {
    who: has('curator'),
    when: (e) => e.open?.status === 'approved',
    run: (who, e) => sendBack(who, { ...e.last, reason }),
    then: (e) => (e.open = e.open.kind === 'removal' ? null : { ...e.open, status: 'changes_requested' }),
  },
  release: {
    who: has('curator'),
    when: (e) => e.open?.status === 'approved',
    run: (who, e) => releaseRequests(who, { requests: [e.last] }),
    then: (e) =>
      Object.assign(e, e.open.kind === 'removal' ? { mark: null, suspended: false } : { mark: e.open.mark }, {
        open: null,
      }),
  },
  suspend: {
    who: has('curator'),
    when: (e) => e.mark !== null && !e.suspended,
    run: (who, e) => suspendEntity(who, { entityKey: e.key, reason }),
    then: (e) => (e.suspended = true),
  },
  reinstate: {
    who: has('curator'),
    when: (e) => e.suspended,
    run: (who, e) => reinstateEntity(who, { entityKey: e.key, reason }),
    then: (e) => (e.suspended = false),
  },
};
const forwards = ['edit', 'submit', 'approve', 'release'];

test('whatever anyone does, the feeds hold exactly the released, unsuspended revisions', async () => {
  const owners = [await staff.member(), await staff.member()];
  const second = await person('second@example.org', ['reviewer']);
  const people = [...owners.map(({ actor }) => actor), staff.reviewer, second, staff.curator, staff.admin];
  const entities = [];
  const done = new Set();
  let refused = 0;
  const choices = fc.sample(fc.noBias(fc.array(fc.nat(), { minLength: 4, maxLength: 4 })), { seed: 7, numRuns: 320 });

  for (const [step, [which, what, whom, luck]] of choices.entries()) {
    const live = entities.filter((e) => e.mark !== null || e.open);
    if (live.length < 4) {
      const owner = owners[which % 2];
      const isIdp = !live.some((e) => e.owner === owner && e.isIdp) && what % 2 === 0;
      const last = { requestId: await draft(owner.actor, marked(step)(owner.metadata(isIdp ? goodIdp : goodSp))) };
      entities.push({
        owner,
        isIdp,
        last,
        key: (await entityOf(last)).key,
        mark: null,
        open: { kind: 'new', status: 'draft', mark: step },
      });
      continue;
    }
    // Pure chance would hardly ever get a request through, so most steps are ones that can be taken.
    const isWild = luck % 3 === 0;
    const pick = (list, index) => list[index % list.length];
    const e = pick(isWild ? entities : live, which);
    const names = [...Object.keys(actions), ...forwards, ...forwards, ...forwards];
    const name = pick(
      isWild ? names : names.filter((one) => actions[one].when(e) && people.some((who) => actions[one].who(who, e))),
      what,
    );
    const action = actions[name];
    const who = pick(isWild ? people : people.filter((one) => action.who(one, e)), whom);

    const outcome = await action.run(who, e, step).then(
      () => 'done',
      (error) => (error instanceof Refusal ? 'refused' : error),
    );
    expect(outcome, `step ${step}: ${name} by ${who.email}`).toBe(
      action.who(who, e) && action.when(e) ? 'done' : 'refused',
    );
    if (outcome === 'done') {
      action.then(e, who, step);
      done.add(name);
      e.last.revisionDigest = (await db().request.findUnique({ where: { id: e.last.requestId } })).revisionDigest;
    } else refused++;

    // Now and then the worker lags, so that several steps meet in one publication.
    if (luck % 5 === 0) continue;
    await publish();
    const expected = entities.filter(({ mark, suspended }) => mark !== null && !suspended);
    const idps = expected.filter(({ isIdp }) => isIdp);
    const marksIn = (text) => [...text.matchAll(/mark-(\d+)/g)].map(([, mark]) => Number(mark)).sort();
    for (const [text, held] of [
      [await feedText('all.xml'), expected],
      [await feedText('idps.xml'), idps],
      [await feedText('sps.xml'), expected.filter(({ isIdp }) => !isIdp)],
      [await feedText('interfederation.xml'), idps],
      [Buffer.concat([...served.entities.values()].flatMap((answer) => answer.plain())).toString(), expected],
    ])
      expect(marksIn(text), `step ${step}`).toEqual(held.map(({ mark }) => mark).sort());
    expect(JSON.parse((await feedText('discovery.json')) || '[]')).toHaveLength(idps.length);
    expect(await db().listing.count({ where: { untilId: null } })).toBe(expected.length);
  }
  expect([...done].sort()).toEqual(Object.keys(actions).sort());
  expect(entities.filter(({ isIdp }) => isIdp).length).toBeGreaterThan(1);
  expect(refused).toBeGreaterThan(50);
  expect(await verifyChain()).toMatchObject({ intact: true });
});
