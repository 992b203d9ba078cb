import { beforeAll } from 'vitest';
import { db } from '@/lib/db/client';
import { decide, draft, join, person, submit } from '@/lib/demo/steps';
import { publish } from '@/lib/publishing/publish';
import { Served } from '@/lib/publishing/serve/served';
import { setUp, setUpInput } from '@/lib/registry/settings/set-up';
import { openDraft } from '@/lib/registry/requests/drafts/open-draft';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { saveDraft } from '@/lib/registry/requests/drafts/save-draft';
import { startChange } from '@/lib/registry/entities/changes/start-change';
import { useDatabase } from './database';
import { goodSp } from './files';

export const served = new Served();

export async function feedText(name = 'all.xml') {
  await served.refresh();
  return Buffer.concat(served.files.get(name)?.plain() ?? []).toString();
}

export const entityOf = async ({ requestId }) =>
  (await db().request.findUniqueOrThrow({ where: { id: requestId }, include: { entity: true } })).entity;

/** Saves other metadata in a draft. */
export async function edit(actor, requestId, change, formChanges = {}) {
  const { version, text, form } = await openDraft(actor, { requestId });
  await saveDraft(actor, { requestId, version, text: change(text), form: { ...form, ...formChanges } });
  return requestId;
}

/** Gives a test file a federation with its staff, and the steps that most tests begin with. */
export function useFederation(settings = {}) {
  let serial = 0;
  const federation = {
    database: useDatabase(),
    async member(legalName = `Member ${++serial}`) {
      const actor = await join(legalName, `m${++serial}.example.org`);
      const metadata = (text, entityID = `https://example.org/${++serial}/`) =>
        text.replace(/entityID="[^"]*"/, `entityID="${entityID}"`).replace('University of Example', legalName);
      const submitText = async (text, form) => submit(actor, await draft(actor, metadata(text), form));
      return { actor, legalName, metadata, submit: submitText };
    },
    async release(submitted, more) {
      await decide(federation.reviewer, submitted, 'approved', more);
      await releaseRequests(federation.curator, { requests: [submitted] });
      await publish();
      return submitted;
    },
    /** A published entity of a new member. */
    async registered(text = goodSp) {
      const member = await federation.member();
      const submitted = await federation.release(await member.submit(text));
      const { key: entityKey, entityID } = await entityOf(submitted);
      const change = async (how, form) => edit(member.actor, await startChange(member.actor, { entityKey }), how, form);
      return { ...member, ...submitted, entityKey, entityID, change };
    },
  };
  beforeAll(async () => {
    const given = { name: 'Test', baseUrl: 'https://fed.example.org', profile: 'safire', admin: 'admin@example.org' };
    await setUp(setUpInput.parse({ ...given, ...settings }));
    federation.admin = await person('admin@example.org');
    federation.reviewer = await person('r@example.org', ['reviewer']);
    federation.curator = await person('c@example.org', ['curator']);
  });
  return federation;
}
