import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { emptyForm } from '@/lib/registry/requests/drafts/draft-form';
import { newCertificate } from '@/test/metadata/new-certificate';
import { connectTo, startPortal } from '@/test/portal';
import { file, inspect, openBrowser, press } from './people';

const everyone = ['representative', 'stranger', 'reviewer', 'curator', 'admin', 'signed-out'];
const signedIn = everyone.slice(0, -1);
const staff = ['reviewer', 'curator', 'admin'];
const [owner, reviewer, curator, admin] = [['representative'], ['reviewer'], ['curator'], ['admin']];
const ownerAndStaff = [...owner, ...staff];

const pages = {};
const faults = [];
let portal, disconnect, ids;

test.beforeAll(async ({ browser }) => {
  test.setTimeout(180_000);
  portal = await startPortal({ demo: true, env: { DATABASE_URL: 'postgresql://ignored.invalid/by-the-demo' } });
  disconnect = connectTo(portal, 'demo');
  const request = await db().request.findFirst({
    where: { entity: { name: 'Karoo Library' } },
    include: { entity: true },
  });
  const { key, organisationId } = request.entity;
  const { id: documentId } = await db().document.findFirst({ where: { organisationId } });
  const { id: userId } = await db().user.findUnique({ where: { email: 'it@fynbos.example.org' } });
  // They are closed, so that calling an action on them changes nobody's rights.
  const closed = { organisationId, outcome: 'withdrawn' };
  const idOf = async (table, data) => (await db()[table].create({ data })).id;
  ids = {
    ...{ requestId: request.id, revisionDigest: request.revisionDigest, key, organisationId, documentId, userId },
    published: (await db().entity.findFirst({ where: { name: 'Karoo University' } })).key,
    invitationId: await idOf('invitation', { ...closed, userId, inviterId: userId, expires: new Date() }),
    joinRequestId: await idOf('joinRequest', { ...closed, userId, askedName: 'Karoo' }),
    nameChangeId: await idOf('nameChange', { ...closed, legalName: 'Karoo', documentId, askerId: userId }),
    domainId: await idOf('domain', { organisationId, name: 'karoo.example.org', token: 'token' }),
  };
  for (const who of everyone) pages[who] = await openBrowser(browser, portal.url, faults);
  for (const who of signedIn) await signIn(who);
});
test.afterAll(async () => {
  await disconnect?.();
  await portal?.stop();
});

async function signIn(who) {
  const page = pages[who];
  if (who === 'stranger') {
    const ask = () => portal.output().match(/(?<=Sign-in link for it@fynbos.example.org: )\S+(?=\n)/g);
    await page.goto('/sign-in');
    await page.getByLabel('Email address').fill('it@fynbos.example.org');
    await press(page, 'Send me a sign-in link');
    await expect.poll(ask).toBeTruthy();
    await page.goto(ask()[0]);
    await press(page, 'Sign in');
  } else {
    await page.goto('/sign-in');
    await page.getByRole('button', { name: `Sign in as ${who}` }).click();
  }
  await expect(page.getByRole('link', { name: 'Account' })).toBeVisible();
}

/** Each page and download: who may open it, and what fills its path. */
const routes = () => ({
  ...Object.fromEntries(
    [
      '',
      'check',
      'rules',
      'directory',
      'contacts/confirm',
      'feeds',
      'logos',
      'logo',
      'palette',
      'practice',
      'setup',
      'sign-in',
      'sign-in/sent',
      'sign-in/confirm',
      'sign-in/second-factor',
      'sign-in/oidc',
      'sign-in/oidc/callback',
      'sign-in/organisation',
      'sign-in/failed',
      'saml/metadata',
      'saml/send',
    ].map((path) => [path, [everyone]]),
  ),
  ...Object.fromEntries(['account', 'start', 'organisations', 'organisations/new'].map((path) => [path, [signedIn]])),
  'organisations/[id]': [ownerAndStaff, ids.organisationId],
  'organisations/[id]/domains': [ownerAndStaff, ids.organisationId],
  'organisations/[id]/name': [owner, ids.organisationId],
  'invitations/[id]': [signedIn, ids.invitationId],
  'directory/[id]': [everyone, ids.published],
  'entities/[id]': [ownerAndStaff, ids.key],
  'entities/[id]/history': [ownerAndStaff, ids.key],
  'entities/[id]/rollover': [ownerAndStaff, ids.published],
  'staff/dashboard': [staff],
  'staff/emails': [staff],
  'staff/organisations': [staff],
  'admin/import': [admin],
  'admin/feeds': [admin],
  'admin/upstreams': [admin],
  'requests/[id]': [ownerAndStaff, ids.requestId],
  'requests/[id]/edit': [owner, ids.requestId],
  'requests/[id]/test-sign-in': [owner, ids.requestId],
  'documents/[id]': [ownerAndStaff, ids.documentId],
  'revisions/[digest]': [ownerAndStaff, ids.revisionDigest],
  'staff/requests': [staff],
  'staff/entities': [staff],
  'staff/release': [curator],
  'staff/keys': [curator],
  'staff/keys/trace': [staff],
  'admin/staff': [admin],
  'admin/settings': [admin],
  'account/link': [signedIn],
  'admin/service': [admin],
  'admin/profile': [admin],
  'admin/audit': [admin],
  'admin/audit/export': [admin],
  // These answer only POST.
  'api/auth/callback/email': [[]],
  'saml/acs': [[]],
  'admin/import/run': [[]],
});

test('the demo has requests in every lasting state, and its pages are accessible', async () => {
  test.setTimeout(300_000);
  const states = async () =>
    (await db().$queryRaw`SELECT DISTINCT status FROM "Request" ORDER BY status`).map(({ status }) => status).join(' ');
  await expect
    .poll(states, { timeout: 90_000 })
    .toBe('draft submitted changes_requested approved published rejected withdrawn');
  const visits = {
    'signed-out': ['/', '/sign-in', '/feeds', '/practice', '/nowhere'],
    representative: ['/organisations', `/requests/${ids.requestId}`, `/entities/${ids.published}`, '/admin/audit'],
    curator: ['/staff/requests?status=any', '/staff/release', '/staff/entities', '/staff/keys'],
    admin: ['/admin/feeds', '/admin/settings'],
  };
  for (const [who, paths] of Object.entries(visits)) {
    for (const path of paths) {
      await pages[who].goto(path);
      await expect(pages[who].getByRole('heading', { level: 1 })).toBeVisible();
      await inspect(pages[who], `demo${path.replace(/\/[\da-f-]{36}|\?.*/, '').replaceAll('/', '-')}`);
    }
  }
  expect(faults).toEqual([]);
});

test('the federation sets its logo and a colour, which stays readable however pale it is', async () => {
  const page = pages.admin;
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="64" height="32"><circle cx="32" cy="16" r="14"/></svg>';
  await page.goto('/admin/settings');
  await page.getByLabel('Colour').fill('#FFE100');
  await page.getByLabel('Logo', { exact: true }).setInputFiles(file('logo.svg', svg));
  await press(page, 'Save the look');
  await expect(page.getByRole('banner').locator('img')).toHaveJSProperty('naturalWidth', 64);
  await page.reload();
  await expect(page.getByRole('button', { name: 'Save the look' })).toHaveCSS('background-color', /\(\d+, \d+, 0\)/);
  await inspect(page, 'look');
  expect(faults).toEqual([]);
});

test('a request is found in the queue, sent back, submitted again and withdrawn', async () => {
  const { reviewer: desk, stranger: registrant } = pages;
  await desk.goto('/staff/requests?days=2');
  await expect(desk.getByText('No request here')).toBeVisible();
  await desk.goto('/staff/requests?role=idp');
  await desk.getByLabel('Search').fill('FYNBOS');
  await press(desk, 'Filter');
  await expect(desk.locator('tbody tr')).toHaveCount(1);
  await desk.getByRole('link', { name: 'Fynbos Institute' }).click();
  await press(desk, 'Ask for changes');
  await expect(desk.getByRole('region', { name: 'Your decision' }).getByRole('alert')).toContainText('Give a reason');
  await desk.getByLabel('Reason', { exact: true }).fill('Please opt out.');
  await press(desk, 'Ask for changes');
  await expect(desk.getByText('It is back with its author')).toBeVisible();

  await registrant.goto(desk.url());
  await registrant.getByRole('link', { name: 'Edit the request' }).click();
  await expect(registrant.getByText('Staff asked for these changes')).toBeVisible();
  await press(registrant, 'Next: request form');
  await registrant.getByLabel('Opt out').check();
  await press(registrant, 'Next: check and submit');
  await expect(registrant.getByText('Kept within this federation')).toBeVisible();
  await press(registrant, 'Submit for review');
  await expect(registrant.getByText('Revision 2')).toBeVisible();
  await press(registrant, 'Withdraw');
  await inspect(registrant, 'request-dialog');
  await press(registrant.getByRole('dialog'), 'Withdraw');
  await expect(registrant.getByText('It was withdrawn')).toBeVisible();

  await registrant.goto('/organisations/new');
  await registrant.getByLabel('Legal name').fill('Fynbos Trust');
  await registrant.getByLabel('Web site').fill('example.org');
  await press(registrant, 'Add the organisation');
  await expect(registrant.getByRole('heading', { name: 'Fynbos Trust' })).toBeVisible();
  await registrant.goto('/organisations');
  await inspect(registrant, 'organisations');
  expect(faults).toEqual([]);
});

test("a service's form is prefilled with its purpose, and offers to opt in", async () => {
  const page = pages.representative;
  await page.goto('/organisations');
  await page.getByRole('link', { name: 'Karoo Timetable' }).click();
  await press(page, 'Next: request form');
  await expect(page.getByLabel('Purpose of the service')).toHaveValue(
    'For the staff and students of Karoo University.',
  );
  await expect(page.getByLabel('Opt in')).not.toBeChecked();
  await page.getByLabel('Purpose of the service').fill('');
  await expect(page.getByRole('region', { name: 'Results', exact: true })).toContainText('Fill in "Purpose');
  await inspect(page, 'draft-form-service');
});

test('a curator releases one entity alone, and its timeline tells of it', async () => {
  const page = pages.curator;
  await page.goto('/staff/release');
  await press(page, 'Release Aloe Compute');
  await expect(page.getByRole('region', { name: 'sps.xml' })).toContainText('stays at 2');
  await expect(page.getByRole('button', { name: 'Release Baobab College' })).toBeVisible();
  await page.goto('/staff/entities');
  await page.getByRole('link', { name: 'Aloe Compute' }).click();
  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('listitem')).toContainText([
    /Published/,
    /Released.*curator@/,
    /Approved.*reviewer@/,
    /Submitted/,
  ]);
});

test('each page and download opens for exactly those who may see it', async () => {
  const files = readdirSync('app', { recursive: true }).filter((name) => /(page\.tsx|route\.ts)$/.test(name));
  expect(Object.keys(routes()).sort()).toEqual(files.map((name) => name.replace(/\/?[^/]*$/, '')).sort());

  for (const [route, [allowed, id]] of Object.entries(routes())) {
    const path = `/${route.replace(/\[\w+\]/, id)}?format=csv`;
    for (const who of everyone) {
      const response = await pages[who].request.get(path);
      const sentToSignIn = !route.startsWith('sign-in') && response.url().includes('/sign-in?next=');
      const expected = allowed.includes(who)
        ? 200
        : allowed.length === 0
          ? 405
          : who === 'signed-out'
            ? 'sign-in'
            : 403;
      expect.soft(sentToSignIn ? 'sign-in' : response.status(), `${who} ${route}`).toBe(expected);
      if (expected !== 200) expect.soft(await response.text(), `${who} ${route}`).not.toContain('Karoo Library');
      else if (files.includes(`${route}/route.ts`) && !/^(sign-in|palette|saml)/.test(route))
        expect.soft(response.headers()['content-disposition']).toMatch(/^attachment/);
    }
  }
});

test('only an admin can import, and only from the portal itself', async () => {
  const post = async (who, headers) => (await pages[who].request.post('/admin/import/run', { headers })).status();
  for (const who of everyone) expect(await post(who, { 'Fedreg-Import': 'dry run' })).toBe(who === 'admin' ? 400 : 403);
  expect(await post('admin', {})).toBe(403);
});

test('each action runs for exactly those who may call it', async () => {
  const { requestId, revisionDigest, organisationId, documentId } = ids;
  const revision = { requestId, revisionDigest, reason: 'Because.' };
  const settings = { name: 'Example Federation', baseUrl: portal.url, profile: 'safire' };
  const key = { fingerprint: 'ab'.repeat(32), reason: 'Leaked.' };
  const { invitationId, joinRequestId, nameChangeId, domainId } = ids;
  const entity = { entityKey: ids.key, reason: 'Because.', old: revisionDigest, pem: '', legalName: 'Baobab College' };
  const source = { url: 'https://metadata.example.org/feed.xml' };
  const ownerAndAdmin = [...owner, ...admin];
  const table = {
    setUpAction: [[], { ...settings, admin: 'a@example.org', token: 'guess' }],
    sendLinkAction: [everyone, { email: 'someone@example.org' }],
    changeOrganisationAction: [
      owner,
      { organisationId, legalName: 'Karoo University', website: 'https://example.org' },
    ],
    chooseProofAction: [owner, { organisationId, proofKind: 'cipc' }],
    startRequestAction: [owner, { organisationId }],
    addDocumentAction: [owner, { organisationId, kind: 'cipc', file: '$B1' }],
    removeDocumentAction: [owner, { documentId }],
    openDraftAction: [owner, { requestId }],
    previewAction: [owner, { requestId }],
    saveDraftAction: [owner, { requestId, version: 0, text: '', form: emptyForm }],
    beginRoundAction: [owner, { requestId, round: 'ordinary' }],
    openValuesAction: [owner, { requestId, sealed: 'guess' }],
    submitAction: [owner, revision],
    reopenAction: [owner, { requestId }],
    commentAction: [ownerAndStaff, { requestId, body: 'Hello.' }],
    decideAction: [reviewer, { ...revision, verdict: 'approved' }],
    releaseAction: [curator, { requests: [revision] }],
    sendBackAction: [curator, revision],
    closeAction: [reviewer, revision],
    withdrawAction: [owner, { requestId }],
    startChangeAction: [owner, entity],
    requestRemovalAction: [owner, entity],
    addKeyAction: [owner, entity],
    retireKeyAction: [owner, entity],
    confirmEntityAction: [owner, entity],
    startAmendmentAction: [staff, entity],
    liveChecksAction: [ownerAndStaff, { ...entity, of: 'request', start: true }],
    suspendAction: [curator, entity],
    reinstateAction: [curator, entity],
    moveEntityAction: [admin, entity],
    inviteAction: [ownerAndAdmin, { organisationId, email: 'someone@example.org' }],
    revokeInvitationAction: [ownerAndAdmin, { invitationId }],
    answerInvitationAction: [['stranger'], { invitationId, answer: 'accept' }],
    removeRepresentativeAction: [ownerAndAdmin, { organisationId, userId: ids.userId }],
    leaveAction: [ownerAndAdmin, { organisationId }],
    decideJoinAction: [[...ownerAndAdmin, ...reviewer], { joinRequestId, verdict: 'approved' }],
    withdrawJoinAction: [['stranger'], { joinRequestId }],
    requestNameChangeAction: [owner, { organisationId, legalName: 'Karoo Varsity', file: '$B1' }],
    withdrawNameChangeAction: [owner, { nameChangeId }],
    decideNameChangeAction: [reviewer, { nameChangeId, verdict: 'approved' }],
    addDomainAction: [owner, { organisationId, name: 'example.org' }],
    proveDomainAction: [owner, { domainId, method: 'dns' }],
    askToConfirmAction: [[...owner, ...reviewer], { requestId, email: 'someone@example.org' }],
    confirmContactAction: [everyone, { token: 'guess' }],
    addFeedAction: [admin, { name: 'own', description: 'Our own.' }],
    removeFeedAction: [admin, { name: 'own' }],
    addUpstreamAction: [admin, { ...source, name: 'Theirs', trust: 'certificates', anchors: newCertificate() }],
    refetchUpstreamAction: [admin, { upstreamId: randomUUID() }],
    removeUpstreamAction: [admin, { upstreamId: randomUUID() }],
    changeAnchorsAction: [admin, { upstreamId: randomUUID(), anchors: newCertificate() }],
    loadFromUrlAction: [owner, { ...source, requestId, version: 0 }],
    pinSignerAction: [owner, { requestId, fingerprint: 'AB' }],
    setWatchAction: [owner, { ...source, ...entity }],
    stopWatchAction: [owner, entity],
    allowShrinkageAction: [curator, { digest: revisionDigest }],
    blockKeyAction: [curator, key],
    unblockKeyAction: [curator, key],
    dismissEmailsAction: [staff, { emailIds: [randomUUID()] }],
    changeLookAction: [admin, {}],
    beginSignInAction: [everyone, entity],
    beginLinkAction: [signedIn, entity],
    unlinkAction: [signedIn, { identityId: randomUUID() }],
    changeServiceAction: [admin, {}],
    changeSettingsAction: [admin, settings],
    readProfileFileAction: [admin, { file: '$B1' }],
    previewPolicyAction: [admin, { profile: 'safire' }],
    changePolicyAction: [admin, { profile: 'safire', seen: revisionDigest }],
    setRolesAction: [admin, { email: 'someone@example.org', roles: ['reviewer'] }],
    endSessionsAction: [admin, { person: 'someone@example.org' }],
    createOrganisationAction: [signedIn, { legalName: randomUUID(), website: 'https://example.org' }],
    removeDomainAction: [owner, { domainId }],
    resetSecondFactorAction: [admin, { person: 'someone@example.org' }],
    requireSecondFactorAction: [admin, { required: false }],
    erasePersonAction: [admin, { person: 'someone@example.org' }],
    setUpSecondFactorAction: [signedIn, { code: '1', sealed: '' }],
    giveSecondFactorAction: [signedIn, { code: '1' }],
    removeSecondFactorAction: [signedIn, { code: '1' }],
    endSessionAction: [signedIn, { tokenHash: revisionDigest }],
    createTokenAction: [signedIn, { name: 'Test', scopes: ['read'], days: 1 }],
    revokeTokenAction: [signedIn, { tokenId: requestId }],
    eraseAccountAction: [signedIn, 'nothing, so that nobody is erased'],
    signOutAction: [signedIn, {}],
  };
  const built = Object.entries(JSON.parse(readFileSync('.next/server/server-reference-manifest.json', 'utf8')).node);
  expect(Object.keys(table).sort()).toEqual(built.map(([, { exportedName }]) => exportedName).sort());

  for (const [name, [allowed, input]] of Object.entries(table)) {
    const [id, { workers }] = built.find(([, { exportedName }]) => exportedName === name);
    const path = Object.keys(workers)[0]
      .replace(/^app|\/page$/g, '')
      .replace('[id]', requestId);
    // Those who may come last, since they can delete what the others are refused.
    for (const who of everyone.toSorted((a, b) => allowed.includes(a) - allowed.includes(b))) {
      const multipart = new FormData();
      multipart.append('1', new File(['%PDF-1.4'], 'a.pdf'));
      multipart.append('0', JSON.stringify([input]));
      const response = await pages[who].request.post(path, {
        headers: { 'Next-Action': id, Origin: portal.url },
        multipart,
      });
      const [, ok, code] = /\{"ok":(true|false)(?:,"code":"([\w-]+)")?/.exec(await response.text());
      // A refusal for any other cause, such as the request's state, comes after the permission.
      const outcome = ['forbidden', 'unauthenticated'].includes(code) ? code : 'let in';
      const expected = allowed.includes(who)
        ? 'let in'
        : who === 'signed-out' && allowed.length > 0
          ? 'unauthenticated'
          : 'forbidden';
      expect.soft(outcome, `${who} ${name} ${ok} ${code}`).toBe(expected);
    }
  }
  expect((await pages.admin.request.get('/account')).url()).toContain('/sign-in');
});
