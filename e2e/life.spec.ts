import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { join, person } from '@/lib/demo/steps';
import { importEntities } from '@/lib/registry/import/import-entities';
import { casePath, corpus, corpusFile, goodIdp } from '@/test/files';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { idp, sp } from '@/test/metadata/builders';
import { startFederation } from '@/test/portal';
import { choose, settled } from './editor';
import { file, inspect, press, region, signIn } from './people';
import { bareExport, fixAndSubmit } from './vendor-export';

test.describe.configure({ mode: 'serial' });

const [idpID, spID] = ['https://idp.example.ac.za/saml/metadata', 'https://wiki.example.ac.za/saml'];
const faults = [];
let portal, admin, owner, entityPath;

test.beforeAll(async ({ browser }) => {
  portal = await startFederation();
  await join('University of Example', 'example.ac.za');
  admin = await signIn(browser, portal, 'admin@example.org', '/admin/import', faults);
  owner = await signIn(browser, portal, 'it@example.ac.za', '/organisations', faults);
});
test.afterEach(() => expect(faults).toEqual([]));
test.afterAll(() => portal?.stop());

const feed = async () => (await fetch(`${portal.url}/metadata/all.xml`)).text();

async function confirm(page, label, values = {}) {
  await press(page, label);
  for (const [name, value] of Object.entries(values))
    await page.getByRole('dialog').getByLabel(name).first().fill(value);
  await press(page.getByRole('dialog'), label);
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function submit(page) {
  await press(page, 'Submit for review');
  await expect(page.getByText('It waits for a reviewer')).toBeVisible();
  await admin.goto(page.url());
}

async function approve() {
  await expect(region(admin, 'Your decision')).toBeVisible();
  for (const box of await region(admin, 'Your decision').getByRole('checkbox').all()) await box.check();
  await press(admin, 'Approve');
  await expect(admin.getByText('waits for a curator')).toBeVisible();
}

async function approveAndRelease() {
  await approve();
  await press(admin, 'Release');
  await expect(region(admin, 'Status').getByText(/It is in the signed feeds|is removed from the feeds/)).toBeVisible({
    timeout: 60_000,
  });
}

test('an admin tries an import, and then makes it', async () => {
  const aggregate = `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">${idp({ without: ['md:ContactPerson'] })}${sp({ entityID: spID })}</EntitiesDescriptor>`;
  await admin
    .getByLabel('Choose files')
    .setInputFiles([
      file('old.xml', aggregate.replaceAll(/<\?xml.*/g, '')),
      file('no-acs.xml', readFileSync(casePath('no-acs.xml'))),
    ]);
  await expect(admin.getByText('Would import: 2')).toBeVisible();
  await expect(region(admin, 'Skipped')).toContainText('CORE-02');
  await expect(admin.getByText('University of Example: it@example.ac.za')).toBeVisible();
  expect(await db().entity.count()).toBe(0);
  await inspect(admin, 'import');
  await press(admin, 'I know them: let the entities join');
  await expect(admin.getByText('These people gain control')).toBeVisible();
  await press(admin, 'Import and publish 2');
  await expect(admin.getByText('Imported: 2')).toBeVisible();
  await expect.poll(feed, { timeout: 90_000 }).toContain(spID);

  await admin.getByRole('link', { name: 'Dashboard' }).click();
  await expect(region(admin, 'Compliance by requirement')).toBeVisible();
  await inspect(admin, 'dashboard');
  await admin.getByRole('link', { name: /SAFIRE-10 A technical contact 1/ }).click();
  await expect(admin.locator('tbody tr')).toHaveText([new RegExp(idpID)]);
  await inspect(admin, 'entities');
  entityPath = await admin.locator('tbody a').getAttribute('href');
});

test('a change from a fresh export keeps the curated parts, and the reviewer sees its diff', async () => {
  await owner.reload();
  await expect(region(owner, 'Entities')).toContainText(spID);
  await inspect(owner, 'organisation-entities');
  await owner.goto(entityPath);
  await inspect(owner, 'entity');
  await press(owner, 'Ask for a change');
  await expect(owner.getByText('Inherited error').first()).toBeVisible();
  const fresh = idp({
    without: ['md:Extensions', 'md:Organization', 'md:ContactPerson'],
    replace: ['sso/post', 'sso/moved'],
  });
  await choose(owner, fresh.replaceAll(/\bmd([:=])/g, 'meta$1'));
  await expect(owner.getByRole('dialog')).toContainText('example.ac.za');
  await inspect(owner, 'keep-curated');
  await press(owner, 'Keep the ticked parts');
  await expect(owner.getByRole('dialog')).toBeHidden();
  await settled(owner);
  await owner.getByRole('button', { name: 'Check and submit' }).click();
  await expect(owner.getByText('Ready to submit')).toBeVisible();
  await submit(owner);

  const changes = region(admin, 'What this changes');
  await expect(changes.getByRole('listitem').first()).toContainText(
    /SingleSignOnService \(HTTP-POST\).* was changed.*sso\/post.*sso\/moved/s,
  );
  await expect(changes).not.toContainText(/DisplayName|Scope |key of/);
  await inspect(admin, 'change-in-words');
  await changes.getByRole('tab', { name: 'XML, side by side' }).click();
  await expect(changes.getByRole('row', { name: /−.*sso\/post.*\+.*sso\/moved/ })).toBeVisible();
  await inspect(admin, 'change-as-xml');
  expect(await feed()).toContain('sso/post');
  await approveAndRelease();
  await expect.poll(feed).toMatch(/>example.ac.za<.*sso\/moved/s);

  await owner.goto(`${entityPath}/history`);
  await press(owner, 'Compare');
  await expect(region(owner, 'What differs')).toContainText('sso/moved');
  await inspect(owner, 'history');
  await owner.getByLabel('Date, in UTC').fill('2020-01-01');
  await press(owner, 'Look up');
  await expect(owner.getByText('in no feed on that day')).toBeVisible();
});

test('a rollover publishes both certificates, names the date, and ends with the new one', async () => {
  const [old, pem] = [/<ds:X509Certificate>\s*(\S{60})/.exec(goodIdp)[1], newCertificate()];
  const next = pem.split('\n')[2];
  await owner.goto(entityPath);
  await owner.getByRole('link', { name: 'Replace a certificate' }).click();
  await owner.getByText('How do I make the new one?').click();
  await expect(owner.getByText('openssl req')).toBeVisible();
  await owner.getByLabel('Choose the certificate file').setInputFiles(file('saml.crt', pem));
  await inspect(owner, 'rollover-start');
  await press(owner, 'Add it, and look over the request');
  await expect(region(owner, 'What this changes')).toContainText('Signing key of the identity provider was added');
  await expect(owner.getByText('This causes an outage')).toBeHidden();
  await submit(owner);
  await approveAndRelease();
  await expect.poll(feed).toContain(next);
  expect((await feed()).split(spID)[0]).toContain(old);

  await db().$executeRaw`UPDATE "Publication" SET "createdAt" = "createdAt" - interval '7 hours'`;
  await owner.goto(`${entityPath}/rollover`);
  await expect(region(owner, '2. Wait until every consumer has it')).toContainText(
    /Done.*Every consumer has it from \d+ \w+ \d{4}, \d\d:\d\d UTC/s,
  );
  await inspect(owner, 'rollover-switch');
  await press(owner, 'Remove it, and look over the request');
  await expect(region(owner, 'What this changes')).toContainText('Signing key of the identity provider was removed');
  await submit(owner);
  await approveAndRelease();
  await owner.goto(entityPath);
  await expect(region(owner, 'Published metadata').getByText('Public key, SHA-256')).toHaveCount(1);
  await expect(region(owner, 'Published metadata')).toContainText('CN=new.example.org');
});

test('a curator suspends an entity from the feeds and the directory, and reinstates it', async () => {
  await owner.goto('/directory?search=IDP.example');
  await inspect(owner, 'directory');
  await owner.getByRole('link', { name: 'Example University' }).click();
  await expect(owner.getByText('CN=new.example.org')).toBeVisible();
  await inspect(owner, 'directory-entity');

  await admin.goto(entityPath);
  await press(admin, 'Suspend');
  await expect(admin.getByRole('dialog').locator('time')).toHaveCount(3);
  await inspect(admin, 'suspend-dialog');
  await press(admin.getByRole('dialog'), 'Cancel');
  await confirm(admin, 'Suspend', { Reason: 'The server was broken into.' });
  await expect(region(admin, 'Status')).toContainText('It is in no feed');
  const times = await region(admin, 'When members drop this entity')
    .locator('time')
    .evaluateAll((all) => all.map((one) => one.dateTime));
  expect(times.map((time) => Math.round((Date.parse(time) - Date.now()) / 3_600_000))).toEqual([6, 7, 240]);
  await inspect(admin, 'entity-suspended');
  await expect.poll(feed).not.toContain(idpID);
  expect((await owner.reload()).status()).toBe(404);
  await confirm(admin, 'Block a key', { Reason: 'Stolen.' });
  await admin.goto('/staff/keys');
  await expect(admin.getByRole('listitem').filter({ hasText: 'Stolen.' })).toContainText(
    /Example University.*Suspended/s,
  );
  await inspect(admin, 'blocked-keys');
  await press(admin, 'Unblock');
  await expect(admin.getByText('No key is blocked')).toBeVisible();
  await admin.goto(entityPath);
  await confirm(admin, 'Reinstate', { Reason: 'A false alarm.' });
  await expect.poll(feed).toContain(idpID);
});

test('a removal is reviewed and released', async () => {
  await owner.goto(entityPath);
  await confirm(owner, 'Ask for removal', { Reason: 'We move to another product.' });
  await expect(owner.getByText('It waits for a reviewer')).toBeVisible();
  await admin.goto(owner.url());
  await expect(admin.getByText('Reason for the removal: We move to another product.')).toBeVisible();
  await inspect(admin, 'removal');
  expect(await feed()).toContain(idpID);
  await approveAndRelease();
  await expect.poll(feed).not.toContain(idpID);
  await owner.goto(entityPath);
  await expect(region(owner, 'Status')).toContainText('This entity was removed');
});

test('of two certificates that came together, the owner chooses which to remove', async () => {
  const entityID = 'https://two-keys.example.ac.za/saml';
  const text = sp({ entityID }).replace(
    /<md:KeyDescriptor[^]*<\/md:KeyDescriptor>/,
    (all) => all + withCertificate(all, newCertificate()),
  );
  const input = { file: 'two.xml', read: async () => Buffer.from(text) };
  await importEntities(await person('admin@example.org'), [input], { dryRun: false });
  await owner.goto(`/entities/${(await db().entity.findFirst({ where: { entityID } })).key}/rollover`);
  await owner.getByRole('group', { name: 'Certificate to remove' }).getByLabel('new.example.org').check();
  await inspect(owner, 'rollover-choice');
  await press(owner, 'Remove it, and look over the request');
  await expect(region(owner, 'What this changes')).toContainText(/was removed.*new\.example\.org/s);
});

test('an AD FS export goes from upload to approval without anyone typing XML', async () => {
  const exported = corpus ? corpusFile('vendors/adfs-v4-idp-sp.xml') : bareExport;
  const [organisationId] = (await person('it@example.ac.za')).organisationIds;
  await owner.goto(`/organisations/${organisationId}`);
  await press(owner, 'Register an entity');
  await choose(owner, exported);

  await fixAndSubmit(owner);
  await admin.goto(owner.url());

  await admin.getByRole('listitem', { name: 'it@example.ac.za' }).getByRole('button', { name: 'Send a link' }).click();
  await expect(region(admin, 'Contact addresses')).toContainText('Link sent');
  for (const ruling of await admin.getByRole('group', { name: /^Exception to/ }).all()) {
    await ruling.getByLabel('Grant').check();
    await ruling.getByLabel('Why').fill('Until the next renewal.');
    await ruling.getByLabel('Last day').fill('2099-01-31');
  }
  await inspect(admin, 'review-adfs');
  await approve();
});
