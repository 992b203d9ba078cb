import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { init } from '@/lib/cli/init';
import { checkMetadata } from '@/lib/compliance/check-metadata';
import { db } from '@/lib/db/client';
import { decide, draft, join, person, submit } from '@/lib/demo/steps';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import { publish } from '@/lib/publishing/publish';
import { previewSubmission } from '@/lib/registry/requests/drafts/preview-submission';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { checkReleased } from '@/lib/registry/revisions/check-released';
import { registryContext } from '@/lib/registry/revisions/registry-context';
import { useDatabase } from '@/test/database';
import { feedText as feed } from '@/test/federation';
import { casePath, goodSp } from '@/test/files';
import { localProfile } from '@/test/local-profile';
import { changeSettings } from '../settings/change-settings';
import { getFederation, getProfile } from '../settings/get-federation';
import { policyInput } from '../settings/policy-input';
import { changePolicy } from './change-policy';
import { previewPolicy } from './preview-policy';
import { readProfileUpload } from './read-profile-upload';

const state = useDatabase();
const fedvisIdp = readFileSync(casePath('good-fedvis-idp.xml'), 'utf8');
const settings = { name: 'Test', baseUrl: 'https://fed.example.org', separation: 'reviewer' };
const translations = { sv: { name: 'Prov' } };
let admin, member;

beforeAll(async () => {
  await init({ ...settings, profile: 'fedvis', admin: 'admin@example.org' });
  admin = await person('admin@example.org');
  member = await join('Example Municipality', 'example.se');
});

async function adopt(choice) {
  const policy = policyInput.parse(choice);
  await changePolicy(admin, { ...policy, translations, seen: (await previewPolicy(admin, policy)).seen });
}

async function register(actor, requestId) {
  const submitted = await submit(actor, requestId);
  await decide(admin, submitted, 'approved');
  await releaseRequests(admin, { requests: [submitted] });
  await publish();
}

const assess = async (actor, requestId) => (await previewSubmission(actor, { requestId })).assessment;
const renamed = (text, entityID) => text.replace(/entityID="[^"]*"/, `entityID="${entityID}"`);

test('under fedvis, an entity is published with a practice statement in English and in Swedish', async () => {
  await register(member, await draft(member, fedvisIdp));
  expect((await feed('all.xml')).match(/(?<=<mdrpi:RegistrationPolicy )[^<]*/g)).toEqual([
    'xml:lang="en">https://fed.example.org/practice',
    'xml:lang="sv">https://fed.example.org/practice?lang=sv',
  ]);
});

test("under fedvis, each of the operator's texts is needed in Swedish", async () => {
  await expect(changeSettings(admin, { ...settings, translations: {} })).rejects.toThrow(/name in Swedish/);
  await expect(
    changeSettings(admin, { ...settings, translations, practiceStatementUrl: 'https://example.org/en' }),
  ).rejects.toThrow(/address in Swedish/);
});

test('a preview names the entities that would newly fail, and changes nothing', async () => {
  const preview = await previewPolicy(admin, policyInput.parse({ profile: 'switch' }));
  expect(preview).toMatchObject({ registered: 1, failing: 1, entities: [{ name: 'Example Municipality' }] });
  expect(preview.entities[0].errors.map(({ requirement }) => requirement).sort()).toEqual(['SWITCH-08', 'SWITCH-10']);
  expect((await getFederation()).profile).toBe('fedvis');

  const local = policyInput.parse({ profile: 'local', profileFiles: [JSON.stringify(localProfile)] });
  expect(await previewPolicy(admin, local)).toMatchObject({ failing: 0, lackingDocuments: 1 });
});

test('only the change that was previewed is made, and it is audited', async () => {
  const policy = policyInput.parse({ profile: 'fedvis', advisoryProfiles: ['switch'] });
  const { seen } = await previewPolicy(admin, policy);
  const change = { ...policy, translations, seen };
  await expect(changePolicy(admin, { ...change, profile: 'safire' })).rejects.toMatchObject({ code: 'conflict' });
  await changePolicy(admin, change);
  await expect(changePolicy(admin, change), 'a preview of an earlier state').rejects.toThrow(
    /differs from the preview/,
  );
  expect(await db().auditEvent.findMany({ where: { action: 'profile.changed' } })).toMatchObject([
    { actorId: admin.id, before: { advisoryProfiles: [] }, after: { advisoryProfiles: ['switch'] } },
  ]);
});

test("an advisory profile's findings show, and do not block", async () => {
  await adopt({ profile: 'fedvis', advisoryProfiles: ['switch'] });
  const requestId = await draft(member, renamed(fedvisIdp, 'https://idp.example.se/advised'));
  const { report, errors } = await assess(member, requestId);
  expect(report.findings).toContainEqual(expect.objectContaining({ requirement: 'SWITCH-10', advisory: 'switch' }));
  expect(errors).toEqual([]);
  await register(member, requestId);
  expect(await feed('all.xml')).toContain('https://idp.example.se/advised');
});

test('a mistake in a profile file is named by its path, and a good file adds its demands', async () => {
  const upload = (content) => readProfileUpload(admin, { file: new File([content], 'local.json') });
  await expect(upload(JSON.stringify({ ...localProfile, extends: ['fedviss'] }))).rejects.toThrow(/^extends\[0\]: /);
  const file = await upload(Buffer.from(`\ufeff${JSON.stringify(localProfile)}`, 'utf16le'));
  await adopt({ profile: 'local', profileFiles: [JSON.stringify(file)] });
  const requestId = await draft(member, renamed(fedvisIdp, 'https://idp.example.se/local'), { attested: [] });
  expect((await assess(member, requestId)).errors.map(({ requirement }) => requirement)).toEqual(
    expect.arrayContaining(['LOCAL-01', 'LOCAL-02', 'LOCAL-03']),
  );
});

test('an entity that breaks a rule of eduGAIN stays in the home feeds, and its owner is told', async () => {
  await adopt({ profile: 'local', profileFiles: [JSON.stringify({ name: 'local', title: 'Only the core' })] });
  const text = renamed(fedvisIdp, 'https://idp.example.se/home').replace(/<md:ContactPerson[^]*ContactPerson>/, '');
  const requestId = await draft(member, text);
  expect(await assess(member, requestId)).toMatchObject({ errors: [], exportErrors: [{ requirement: 'EDUGAIN-03' }] });
  await register(member, requestId);
  expect(await feed('all.xml')).toContain('https://idp.example.se/home');
  expect(await feed('interfederation.xml')).toContain('https://idp.example.se/saml/metadata');
  expect(await feed('interfederation.xml')).not.toContain('https://idp.example.se/home');
});

describe.skipIf(spawnSync('openssl', ['version']).status !== 0)('under switch', () => {
  const entityID = 'https://sp.example.ch/history';
  let entity;

  function service({ key, serial, digest = 'sha256' }) {
    const { stdout } = spawnSync(
      'openssl',
      `req -x509 -${digest} -days 365 -key ${key} -set_serial ${serial} -subj /CN=sp.example.ch -outform DER`.split(
        ' ',
      ),
      { cwd: state.dataDir },
    );
    return renamed(goodSp, entityID).replace(/(?<=<ds:X509Certificate>)[^<]*/g, stdout.toString('base64'));
  }
  const severities = ({ findings }) =>
    findings
      .filter(({ requirement }) => /^SWITCH-(06|07|11)$/.test(requirement))
      .map(({ requirement, severity }) => `${requirement} ${severity}`);

  beforeAll(async () => {
    for (const name of ['old', 'new']) {
      const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
      writeFileSync(`${state.dataDir}/${name}`, privateKey.export({ type: 'pkcs8', format: 'pem' }));
    }
    await adopt({ profile: 'local', profileFiles: [JSON.stringify({ name: 'local', title: 'Only the core' })] });
    await register(member, await draft(member, service({ key: 'old', serial: 1, digest: 'sha1' })));
    await adopt({ profile: 'switch' });
    entity = await db().entity.findFirstOrThrow({ where: { entityID } });
  });

  test('SHA-1 is a warning on a registered certificate, and an error on a new one', async () => {
    const [registered] = await checkReleased(db(), entity, [await getProfile()]);
    expect(severities(registered)).toEqual(['SWITCH-11 warning']);
    const { report } = await assess(member, await draft(member, service({ key: 'new', serial: 2, digest: 'sha1' })));
    expect(severities(report)).toEqual(['SWITCH-11 error']);
  });

  test.each([
    [{ key: 'new', serial: 2 }, []],
    [{ key: 'new', serial: 1 }, ['SWITCH-06 error']],
    [{ key: 'old', serial: 2 }, ['SWITCH-07 error']],
  ])('a renewal with %o is held against the registered certificate', async (renewal, expected) => {
    const text = service(renewal);
    const context = { registry: await registryContext(db(), entity, await readSummary(text)) };
    const report = await checkMetadata(text, { profile: await getProfile(), now: new Date(), context });
    expect(severities(report)).toEqual(expected);
  });
});
