import { beforeAll, describe, expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { person } from '@/lib/demo/steps';
import { sha256 } from '@/lib/digest';
import { suspendEntity } from '@/lib/registry/entities/suspension/suspend-entity';
import { changeDetails } from '@/lib/registry/service-provider/change-details';
import { detailsInput } from '@/lib/registry/service-provider/details';
import { renewKeys } from '@/lib/registry/service-provider/renew-keys';
import { viewService } from '@/lib/registry/service-provider/view-service';
import { endSessions } from '@/lib/registry/staff/end-sessions';
import { beginRound } from '@/lib/registry/test-sign-in/begin-round';
import { findExchange } from '@/lib/saml/exchange';
import { openKeys } from '@/lib/saml/keys';
import { peers } from '@/scripts/peers.js';
import { useFederation } from '@/test/federation';
import { goodIdp } from '@/test/files';
import { withCertificate } from '@/test/metadata/new-certificate';
import { takeMail } from '@/test/queued-mail';
import { eppn, sha1, useSigner } from '@/test/saml-idp';
import { beginLink } from './link-identity';
import { listIdentities } from './list-identities';
import { beginSignIn } from './sign-in';
import { takeResponse } from './take-response';
import { unlinkIdentity } from './unlink-identity';

const federation = useFederation();
const [home, other] = [{ signer: useSigner() }, { signer: useSigner() }];
const browser = 'browser';
const next = '/staff/requests?page=2';
let ann;

async function answer(path, { signer }, options) {
  const exchange = await findExchange(path.split('=')[1], browser);
  return { SAMLResponse: signer.respond(exchange, options), RelayState: exchange.id };
}
const answered = async (options, idp = home) =>
  answer(await beginSignIn({ entityKey: idp.entityKey, next }, browser), idp, options);
const signIn = async (options, idp) => takeResponse(await answered(options, idp), browser, null);
const link = async (actor, options, finisher = actor) =>
  takeResponse(await answer(await beginLink(actor, home, browser), home, options), browser, finisher);

async function expectRefusal(attempt, reason) {
  const sessions = await db().session.count();
  expect(await attempt()).toEqual({ goTo: expect.stringContaining(`reason=${reason}`) });
  expect(await db().session.count()).toBe(sessions);
}

describe.skipIf(!peers['verify-signature'].present())('signing in with the federation', () => {
  beforeAll(async () => {
    for (const idp of [home, other])
      Object.assign(idp, await federation.registered(withCertificate(goodIdp, idp.signer.certificate)));
    ann = await person('ann@example.ac.za');
    expect(await link(ann)).toEqual({ goTo: '/account' });
  });

  test('a linked identity opens its account at the deep link, encrypted with AES-GCM', async () => {
    const { goTo, cookies } = await signIn({ encryptTo: (await renewKeys())[0].certificate });
    expect(goTo).toBe(next);
    expect(cookies).toMatchObject([{ name: '__Host-fedreg.session', secure: true, httpOnly: true }]);
    expect(await db().session.findUnique({ where: { tokenHash: sha256(cookies[0].value) } })).toMatchObject({
      userId: ann.id,
    });
  });

  test.each([
    ['unsigned', 'untrusted', { signs: [] }],
    ['altered', 'untrusted', { attributes: { [eppn]: 'bob@example.ac.za' }, after: ['bob@', 'ann@'] }],
    ['expired', 'time', { at: Date.now() - 600_000 }],
    ['for another audience', 'untrusted', { before: ['<saml:Audience>', '$&x'] }],
    ['signed with SHA-1', 'weak', { algorithms: sha1 }],
    ['in a foreign scope', 'no-identifier', { attributes: { [eppn]: 'ann@example.net' } }],
    [
      "with only an account's address",
      'unknown',
      { format: 'persistent', attributes: { 'urn:oid:0.9.2342.19200300.100.1.3': 'ann@example.ac.za' } },
    ],
  ])('a response that is %s opens no session', (_, reason, options) => expectRefusal(() => signIn(options), reason));

  test("another IdP's key, or the same identifier from another issuer, opens none", async () => {
    await expectRefusal(() => signIn({}, { ...home, signer: other.signer }), 'untrusted');
    await expectRefusal(() => signIn({}, other), 'unknown');
  });

  test('a response counts once, and only in the browser that asked', async () => {
    const fields = await answered();
    for (const stranger of ['another', undefined])
      await expectRefusal(() => takeResponse(fields, stranger, null), 'no-request');
    const both = await Promise.all([1, 2].map(() => takeResponse(fields, browser, null)));
    expect(both.filter(({ cookies }) => cookies)).toHaveLength(1);
    await expectRefusal(() => takeResponse(fields, browser, null), 'no-request');
    const { RelayState } = await answered();
    await expectRefusal(() => takeResponse({ ...fields, RelayState }, browser, null), 'untrusted');
  });

  test('a test sign-in with a linked identity opens none', async () => {
    const requestId = await home.change((text) => text);
    const fields = await answer(await beginRound(home.actor, { requestId, round: 'ordinary' }, browser), home);
    const sessions = await db().session.count();
    expect(await takeResponse(fields, browser, home.actor)).toEqual({
      goTo: expect.stringContaining(`/requests/${requestId}/test-sign-in#values=`),
    });
    expect(await db().session.count()).toBe(sessions);
  });

  test("an admin who ends someone's sessions also unlinks their identities", async () => {
    const victim = await person('victim@example.org');
    const intruder = { format: 'persistent', nameId: 'intruder', attributes: {} };
    expect(await link(victim, intruder)).toEqual({ goTo: '/account' });
    await endSessions(federation.admin, { person: victim.email });
    await expectRefusal(() => signIn(intruder), 'unknown');
  });

  test('linking needs the account that began it, and an identity of its own', async () => {
    const bob = await person('bob@example.org');
    await expectRefusal(() => link(bob, {}, null), 'signed-out');
    await expectRefusal(() => link(bob, {}, ann), 'signed-out');
    await expectRefusal(() => link(bob), 'taken');
  });

  test('linking and unlinking a persistent NameID are audited and mailed', async () => {
    const cat = await person('cat@example.org');
    const options = { format: 'persistent', nameId: 'opaque', attributes: {} };
    await takeMail();
    await link(cat, options);
    expect((await signIn(options)).goTo).toBe(next);
    await expectRefusal(
      () => signIn({ ...options, before: ['<saml:NameID', '$& NameQualifier="x"'] }),
      'no-identifier',
    );
    const [{ id: identityId }] = await listIdentities(cat);
    await expect(unlinkIdentity(ann, { identityId })).rejects.toMatchObject({ code: 'not-found' });
    await unlinkIdentity(cat, { identityId });
    await expectRefusal(() => signIn(options), 'unknown');
    expect((await takeMail()).map(({ to }) => to)).toEqual([cat.email, cat.email]);
    expect(await db().auditEvent.count({ where: { personId: cat.id, action: { startsWith: 'identity.' } } })).toBe(2);
  });

  test('an IdP that is suspended after the request signs nobody in', async () => {
    const fields = await answered();
    await suspendEntity(federation.curator, { entityKey: home.entityKey, reason: 'Broken into.' });
    await expectRefusal(() => takeResponse(fields, browser, null), 'unpublished');
    await expect(answered()).rejects.toMatchObject({ code: 'not-found' });
  });
});

test('only an admin sets the details, and emptying one is audited', async () => {
  const details = detailsInput.parse({ contacts: { technical: 'it@example.org' } });
  await expect(changeDetails(federation.reviewer, details)).rejects.toMatchObject({ code: 'forbidden' });
  await changeDetails(federation.admin, details);
  expect((await viewService(federation.admin)).report.entity.contacts).toHaveLength(1);
  await changeDetails(federation.admin, detailsInput.parse({ contacts: { technical: '' } }));
  expect((await db().auditEvent.findFirst({ orderBy: { seq: 'desc' } })).after).toEqual({ 'contacts.technical': null });
});

test('the key is stored sealed, and renewed once, with both published meanwhile', async () => {
  const [old] = await renewKeys();
  expect(JSON.stringify(await db().serviceKey.findMany())).not.toContain(old.privateKey.split('\n')[5]);
  const before = (days) => new Date(+old.expires - days * 86_400_000);
  expect(await renewKeys(before(92))).toHaveLength(1);
  const [first, second] = await Promise.all([renewKeys(before(90)), renewKeys(before(90))]);
  expect([first.length, second]).toEqual([2, first]);
  expect(await renewKeys(before(30))).toEqual([first[1]]);
  expect(await openKeys(before(30))).toHaveLength(2);
});
