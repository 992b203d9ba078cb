import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { XmlDocument } from 'libxml2-wasm';
import { expect, test } from 'vitest';
import { verifyChain } from '@/lib/audit/verify-chain';
import { findInputs } from '@/lib/cli/inputs';
import { db } from '@/lib/db/client';
import { person, submit } from '@/lib/demo/steps';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import { publish } from '@/lib/publishing/publish';
import { edit, feedText, useFederation } from '@/test/federation';
import { casePath, corpus } from '@/test/files';
import { hasJudges, objections } from '@/test/judges';
import { group, registeredBy } from '@/test/metadata/aggregate';
import { idp, sp } from '@/test/metadata/builders';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { takeMail } from '@/test/queued-mail';
import { startChange } from '../entities/changes/start-change';
import { blockKey } from '../entities/suspension/block-list';
import { previewSubmission } from '../requests/drafts/preview-submission';
import { importEntities } from './import-entities';

const staff = useFederation();

const extensions = `<RegistrationInfo xmlns="urn:oasis:names:tc:SAML:metadata:rpi" registrationAuthority="urn:old" registrationInstant="2012-03-04T05:06:07Z"/>
<EntityAttributes xmlns="urn:oasis:names:tc:SAML:metadata:attribute"><Attribute xmlns="urn:oasis:names:tc:SAML:2.0:assertion" FriendlyName="category" Name="http://macedir.org/entity-category"><AttributeValue>urn:old:category</AttributeValue></Attribute></EntityAttributes>`;
const aggregate = `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">${[
  idp({ entityID: 'https://one.example.org/', entityExtensions: extensions, without: ['mdui:Logo'] }),
  idp({ entityID: 'https://two.example.org/', replace: ['University of Example', 'UNIVERSITY OF EXAMPLE.'] }),
  sp({ entityID: 'https://shop.example.com/', without: ['md:Organization'] }),
  sp({
    entityID: 'https://broken.example.org/',
    without: ['md:AttributeConsumingService'],
    replace: ['index="0"', ''],
  }),
  sp({ entityID: 'https://one.example.org/' }),
]
  .join('')
  .replaceAll(/<\?xml.*/g, '')}</EntitiesDescriptor>`;
const inputs = [
  { file: 'old.xml', read: async () => Buffer.from(aggregate) },
  { file: 'page.xml', read: async () => readFileSync(casePath('html-page.xml')) },
];
const counts = async () => [await db().auditEvent.count(), await db().entity.count(), await db().organisation.count()];

test('a dry run says what the import then does, and a second run changes nothing', async () => {
  await expect(importEntities(staff.curator, inputs, { dryRun: true })).rejects.toThrow(/Only an admin/);
  const before = await counts();
  const planned = await importEntities(staff.admin, inputs, { dryRun: true });
  expect(await counts()).toEqual(before);
  expect(planned).toMatchObject({
    imported: [
      { organisation: 'University of Example' },
      { organisation: 'University of Example' },
      { organisation: 'example.com' },
    ],
    newOrganisations: 2,
    skipped: [
      { entityID: 'https://broken.example.org/', reason: expect.stringMatching(/^CORE-02: Add the attribute index/) },
      { entityID: 'https://one.example.org/', reason: 'CORE-05: This entityID is also in old.xml.' },
      { file: 'page.xml', entityID: null, reason: expect.stringMatching(/^CORE-01: .*HTML/) },
    ],
  });

  expect(await importEntities(staff.admin, inputs, { dryRun: false })).toEqual(planned);
  await publish();
  expect(await takeMail()).toEqual([]);
  const feed = await feedText();
  expect(feed).toContain('registrationAuthority="https://fed.example.org" registrationInstant="2012-03-04T05:06:07Z"');
  expect(feed.match(/urn:old[^<"]*/g)).toEqual(['urn:old:category']);
  const entity = await db().entity.findFirst({
    where: { entityID: 'https://one.example.org/' },
    include: { events: { orderBy: { seq: 'asc' } } },
  });
  expect(entity.failing).toContain('SAFIRE-15');
  expect(entity.events.map(({ action, actorId }) => [action, actorId])).toEqual([
    ...['entity.imported', 'request.approved', 'request.released'].map((action) => [action, staff.admin.id]),
    ['request.published', null],
  ]);

  const after = await counts();
  expect(await importEntities(staff.admin, inputs, { dryRun: false })).toMatchObject({
    imported: [],
    newOrganisations: 0,
  });
  await publish();
  expect(await counts()).toEqual(after);
  expect(await verifyChain()).toMatchObject({ intact: true });
});

test('an imported entity gets a new key without first meeting the policy, and keeps its category', async () => {
  const { key: entityKey, organisationId } = await db().entity.findFirst({
    where: { entityID: 'https://one.example.org/' },
  });
  await db().membership.create({ data: { organisationId, userId: (await person('it@one.example.org')).id } });
  const owner = await person('it@one.example.org');
  const requestId = await edit(owner, await startChange(owner, { entityKey }), (text) =>
    withCertificate(text, newCertificate()),
  );
  await staff.release(await submit(owner, requestId), { granted: ['urn:old:category'] });
  expect(await feedText()).toMatch(/2012-03-04T05:06:07Z.*urn:old:category/s);
});

const bringIn = (text) =>
  importEntities(staff.admin, [{ file: 'a.xml', read: async () => Buffer.from(text) }], { dryRun: false });
const claim = (name, uri) =>
  `<EntityAttributes xmlns="urn:oasis:names:tc:SAML:metadata:attribute"><Attribute xmlns="urn:oasis:names:tc:SAML:2.0:assertion" Name="http://macedir.org/${name}"><AttributeValue>${uri}</AttributeValue></Attribute></EntityAttributes>`;

test('a change keeps the categories as they were: that of the group, and support that is no membership', async () => {
  const research = 'http://refeds.org/category/research-and-scholarship';
  const text = sp({ entityID: 'urn:example:kept', entityExtensions: claim('entity-category-support', research) });
  await bringIn(group([`<md:Extensions>${claim('entity-category', 'urn:group')}</md:Extensions>`, text]));
  const { key: entityKey } = await db().entity.findFirst({ where: { entityID: 'urn:example:kept' } });
  const owner = await person('it@one.example.org');
  const { submission, comparison } = await previewSubmission(owner, {
    requestId: await startChange(owner, { entityKey }),
  });
  expect(submission.categories).toMatchObject([
    { attribute: 'http://macedir.org/entity-category-support', uri: research },
    { attribute: 'http://macedir.org/entity-category', uri: 'urn:group' },
  ]);
  expect(comparison.changes.filter(({ area }) => area === 'categories')).toEqual([]);
});

test('an entity joins an organisation that staff have approved of, but not whoever signed up under its name', async () => {
  const [stranger, known] = [await staff.member('Famous University'), await staff.registered()];
  const { imported } = await bringIn(group([stranger.metadata(sp()), known.metadata(sp())]));
  expect(imported.map(({ organisation }) => organisation)).toEqual(['Famous University (imported)', known.legalName]);
});

test('a blocked key stays out, and so does an entity that is not valid without its old statements', async () => {
  const leaked = withCertificate(sp({ entityID: 'urn:example:leaked' }), newCertificate());
  await blockKey(staff.curator, { fingerprint: (await readSummary(leaked)).keys[0].keyFingerprint, reason: 'Leaked.' });
  const hollow = sp({
    entityID: 'urn:example:hollow',
    replace: ['</ds:KeyInfo>', `<ds:KeyValue>${registeredBy('urn:old')}</ds:KeyValue></ds:KeyInfo>`],
  });
  const { skipped } = await bringIn(group([leaked, hollow]));
  expect(skipped.map(({ reason }) => reason.slice(0, 7))).toEqual(['CORE-13', 'CORE-02']);
});

test('a fault in what is never published, or in a spelling that is rewritten, stops no import', async () => {
  const harmless = [
    ['entityID=', 'ID="1" validUntil="soon" xmlns:unused="relative" entityID='],
    [
      /(?=<md:SPSSO)/,
      '<ds:Signature><ds:KeyInfo><ds:X509Certificate>AAAA</ds:X509Certificate></ds:KeyInfo></ds:Signature>',
    ],
    [
      /(?=<md:SPSSO)/,
      `<md:Extensions>${registeredBy('').replace('/>', ' registrationInstant="2020"/>')}</md:Extensions>`,
    ],
    ['index="0"', 'index=" 0 "'],
    [
      '<md:Organization>',
      `<md:Organization xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="md:OrganizationType">`,
    ],
  ].map((replace, index) => sp({ entityID: `urn:example:harmless-${index}`, replace }));
  const { imported, skipped } = await bringIn(group(harmless));
  expect([imported.length, skipped]).toEqual([5, []]);
  await publish();
  expect(await db().exclusion.count({ where: { fromAllFeeds: true } })).toBe(0);
});

test('the command exits 0 if any came in, 1 if none did, and 2 for someone who is no admin', () => {
  const file = join(staff.database.dataDir, 'more.xml');
  writeFileSync(file, sp({ entityID: 'https://more.example.org/' }));
  const env = { ...process.env, DATABASE_URL: staff.database.url };
  const run = (...args) => spawnSync(process.execPath, ['bin/fedreg.js', 'import', ...args], { env, encoding: 'utf8' });
  expect(run(file, '--as', 'c@example.org')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not an admin'),
  });
  expect(run(casePath('no-acs.xml'), '--as', 'admin@example.org').status).toBe(1);
  // A file that cannot be read needs no database.
  const noDatabase = { env: { ...env, DATABASE_URL: 'postgresql://127.0.0.1:1/none' }, encoding: 'utf8' };
  expect(
    spawnSync(
      process.execPath,
      ['bin/fedreg.js', 'import', casePath('truncated.xml'), '--as', 'admin@example.org'],
      noDatabase,
    ),
  ).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Skipped all in .*truncated.xml: CORE-01: .*\nImported: 0,/),
  });
  expect(run(file, casePath('no-acs.xml'), '--as', 'admin@example.org')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^Skipped https:.*no-acs.xml: CORE-02.*represented by it@one.example.org.\nImported: 1,/s,
    ),
  });
});

/** Every element, attribute and text below an entity, as libxml2 reads it, but for what publication replaces. */
function inventory(root) {
  const replaced = /^(Signature|RegistrationInfo|PublicationInfo|PublicationPath)$/;
  const meaning = (value) => value.trim().replace(/\s+/g, ' ').replace(/^1$/, 'true').replace(/^0$/, 'false');
  const visit = (element, above) => {
    const path = `${above}/{${element.namespaceUri}}${element.name}`;
    const attributes = element.attrs
      .filter(({ name }) => !/^(ID|Id|id|base|validUntil|cacheDuration|schemaLocation)$/.test(name))
      .map(
        ({ namespaceUri, name, value }) =>
          `${path}@{${namespaceUri}}${name}=${name === 'type' ? value.replace(/.*:/, '') : meaning(value)}`,
      );
    const children = element.find('*').filter(({ name }) => !replaced.test(name));
    const own = children.length > 0 || element.name === 'Extensions' ? [] : [`${path}=${meaning(element.content)}`];
    return [...own, ...attributes, ...children.flatMap((child) => visit(child, path))];
  };
  return visit(root, '');
}

test.skipIf(!corpus || !hasJudges)(
  'each real entity is imported or listed, and loses nothing',
  { tags: 'slow' },
  async () => {
    const files = await findInputs([join(corpus, 'federations')]);
    const { imported, skipped } = await importEntities(staff.admin, files, { dryRun: false });
    expect(imported.length + skipped.length).toBe(732);
    expect(imported.length).toBeGreaterThan(650);
    for (const { reason } of skipped) expect(reason).toMatch(/^CORE-0[1-6]: /);

    await publish();
    const [feed, { signingCertificate }] = [await feedText(), await db().federation.findFirst()];
    expect(objections(feed, signingCertificate, imported.at(-1).entityID)).toEqual([]);
    using published = XmlDocument.fromString(feed);
    const entities = new Map(published.root.find('*[@entityID]').map((one) => [one.attr('entityID').value, one]));
    const lost = [];
    for (const { file } of files.filter((input) => !skipped.some((one) => one.file === input.file))) {
      using original = XmlDocument.fromBuffer(readFileSync(file));
      const kept = inventory(entities.get(original.root.attr('entityID').value));
      for (const item of inventory(original.root))
        if (kept.splice(kept.indexOf(item), Number(kept.includes(item))).length === 0) lost.push(`${file}: ${item}`);
    }
    expect(lost.slice(0, 10)).toEqual([]);
  },
);
