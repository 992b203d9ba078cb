import { beforeAll, expect, test, vi } from 'vitest';
import { limit } from '@/lib/auth/rate-limit';
import { db } from '@/lib/db/client';
import { useFederation } from '@/test/federation';
import { liveChecks } from './entities/view-live-checks';
import { addDomain } from './organisations/domains/add-domain';
import { proveDomain } from './organisations/domains/prove-domain';
import { requestNameChange } from './organisations/name-changes/request-name-change';
import { openDraft } from './requests/drafts/open-draft';
import { saveDraft } from './requests/drafts/save-draft';
import { submitRequest } from './requests/drafts/submit-request';
import { loadFromUrl } from './sources/load-from-url';
import { setWatch } from './sources/set-watch';
import { addDocument } from './uploads/add-document';

const staff = useFederation();
const file = new File(['%PDF-1.4\n'], 'a.pdf');
const url = 'https://127.0.0.1/';
let actor, input;

beforeAll(async () => {
  const { entityKey, change, ...member } = await staff.registered();
  actor = member.actor;
  const [organisationId] = actor.organisationIds;
  const requestId = await change((text) => text);
  await addDomain(actor, { organisationId, name: 'example.org' });
  const { id: domainId } = await db().domain.findFirst();
  const { version, text, form } = await openDraft(actor, { requestId });
  input = { organisationId, entityKey, requestId, domainId, version, text, form, url, file };
  vi.stubEnv('FEDREG_PROBES', 'on');
  // Should a limit fail, no name is looked up elsewhere.
  vi.stubEnv('FEDREG_DNS_SERVERS', '127.0.0.1:9');
});

test.each([
  ['uploads', addDocument, { kind: 'a', subject: '' }],
  ['uploads', requestNameChange, { legalName: 'Another' }],
  ['uploads', saveDraft, { upload: file }],
  ['submissions', submitRequest, { revisionDigest: 'a' }],
  ['probes', liveChecks, { of: 'service', start: true }],
  ['probes', proveDomain, { method: 'dns' }],
  ['probes', loadFromUrl, {}],
  ['probes', setWatch, {}],
])('the limit for %s holds for %o', async (what, useCase, more) => {
  await db().rateLimit.deleteMany();
  await limit(what, actor.id);
  await db().rateLimit.updateMany({ data: { count: 1000 } });
  await expect(useCase(actor, { ...input, ...more })).rejects.toMatchObject({
    code: 'rate-limited',
    message: expect.stringContaining(`The limit for ${what} is`),
  });
});
