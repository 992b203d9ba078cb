import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { verifyChain } from '@/lib/audit/verify-chain';
import { findActor } from '@/lib/auth/actor';
import { actorOfToken } from '@/lib/auth/api-tokens';
import { limit } from '@/lib/auth/rate-limit';
import { findSession } from '@/lib/auth/sessions';
import { issueSignInLink, isUsable } from '@/lib/auth/sign-in-link';
import { db } from '@/lib/db/client';
import { person } from '@/lib/demo/steps';
import { sha256 } from '@/lib/digest';
import { downloadDocument } from '@/lib/registry/organisations/documents/download-document';
import { answerInvitation } from '@/lib/registry/organisations/people/answer-invitation';
import { invite } from '@/lib/registry/organisations/people/invite';
import { changeSettings } from '@/lib/registry/settings/change-settings';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { settingsInput } from '@/lib/registry/settings/settings';
import { requireSecondFactor } from '@/lib/registry/staff/require-second-factor';
import { setRoles } from '@/lib/registry/staff/set-roles';
import { peers } from '@/scripts/peers.js';
import { feedText, useFederation } from '@/test/federation';
import { takeMail } from '@/test/queued-mail';
import { createToken } from './create-token';
import { erasePerson } from './erase-account';
import { giveSecondFactor } from './give-second-factor';
import { removeSecondFactor, resetSecondFactor } from './remove-second-factor';
import { offerSecondFactor, setUpSecondFactor } from './set-up-second-factor';

const staff = useFederation();
const tokenOf = (actor) => createToken(actor, { name: 'Test', scopes: ['read'], days: 1 });

async function sessionOf({ id: userId }) {
  const token = crypto.randomUUID();
  await db().session.create({ data: { tokenHash: sha256(token), userId, expires: new Date(Date.now() + 600_000) } });
  return () => findSession(token);
}

describe.skipIf(!peers.oathtool.present())('a second factor', () => {
  const code = (key, when = 'now') => execFileSync('oathtool', ['--totp', '-b', '-N', when, key], { encoding: 'utf8' });
  async function enrol(session) {
    const { secret, sealed } = await offerSecondFactor(await session());
    return { secret, codes: await setUpSecondFactor(await session(), { sealed, code: code(secret) }) };
  }

  test('once required, holds up the sessions and tokens of staff alone', async () => {
    const [member, clerk] = [await person('member@example.org'), await person('clerk@example.org', ['reviewer'])];
    const [session, other, oldToken] = [await sessionOf(clerk), await sessionOf(clerk), await tokenOf(clerk)];
    await requireSecondFactor(staff.admin, { required: true });
    expect([(await session()).due, (await (await sessionOf(member))()).due]).toEqual(['set up', null]);
    await actorOfToken(await tokenOf(member), 'read');

    const { secret } = await enrol(session);
    expect([(await session()).due, (await other()).due]).toEqual([null, 'give']);
    await expect(enrol(other)).rejects.toThrow('already');
    await expect(actorOfToken(oldToken, 'read')).rejects.toThrow('need a second factor');
    const newToken = await tokenOf(await findActor(clerk.email));
    await actorOfToken(newToken, 'read');
    expect(JSON.stringify(await db().secondFactor.findMany())).not.toContain(secret);

    await expect(resetSecondFactor(member, { person: clerk.email })).rejects.toThrow('Only an admin');
    const link = await issueSignInLink(clerk.email);
    await resetSecondFactor(staff.admin, { person: clerk.email });
    expect(await isUsable(link)).toBe(false);
    expect(await session()).toBeNull();
    await expect(actorOfToken(newToken, 'read')).rejects.toThrow('revoked');
    expect((await takeMail()).map(({ subject }) => subject)).toContain('Your second factor was removed');
  });

  test('that is removed no longer vouches for the tokens made under it', async () => {
    const clerk = await person('fickle@example.org', ['curator']);
    const { codes } = await enrol(await sessionOf(clerk));
    const token = await tokenOf(await findActor(clerk.email));
    await removeSecondFactor(clerk, { code: codes[0] });
    await enrol(await sessionOf(clerk));
    await expect(actorOfToken(token, 'read')).rejects.toThrow('need a second factor');
  });

  test('that someone guesses at raises one alarm, and a recovery code still works', async () => {
    const actor = await person('target@example.org');
    const { codes } = await enrol(await sessionOf(actor));
    const session = await (await sessionOf(actor))();
    await takeMail();
    for (let count = 0; count < 12; count++)
      await expect(giveSecondFactor(session, { code: 'wrong' })).rejects.toThrow();
    expect((await takeMail()).map(({ to }) => to).sort()).toEqual([staff.admin.email, actor.email]);
    expect(await db().auditEvent.count({ where: { action: 'second-factor.guessed' } })).toBe(1);
    await giveSecondFactor(session, { code: codes[0] });
  });

  test('takes each code once, also in a race, and only ten tries', async () => {
    const actor = await person('careful@example.org');
    const { secret, codes } = await enrol(await sessionOf(actor));
    const give = async (text) =>
      giveSecondFactor(await (await sessionOf(actor))(), { code: text }).then(
        () => 'taken',
        (error) => error.code,
      );
    for (const text of [code(secret, '30 seconds'), codes[0].toUpperCase()])
      expect((await Promise.all([give(text), give(text)])).sort()).toEqual(['invalid', 'taken']);
    for (const text of [code(secret, '150 seconds'), '٠١٢٣٤٥', 'a', 'b', 'c', 'd', 'e'])
      expect(await give(text)).toBe('invalid');
    expect(await give(code(secret))).toBe('rate-limited');
  });
});

test('a limit counts exactly under concurrency, and starts anew when its time is up', async () => {
  const tries = await Promise.allSettled(Array.from({ length: 12 }, () => limit('sign-in-emails-to-address', 'a')));
  expect(tries.filter(({ status }) => status === 'fulfilled')).toHaveLength(5);
  await db().rateLimit.updateMany({ data: { expires: new Date(0) } });
  await limit('sign-in-emails-to-address', 'a');
});

test('a download is audited', async () => {
  const { actor } = await staff.member();
  const { id, sha256: digest } = await db().document.findFirst({ where: { uploadedById: actor.id } });
  await downloadDocument(staff.reviewer, id);
  expect(await db().auditEvent.findMany({ where: { action: 'document.downloaded' } })).toMatchObject([
    { actorId: staff.reviewer.id, after: { sha256: digest } },
  ]);
});

test('changes of roles and of settings are audited, with what they were before', async () => {
  const clerk = await person('promoted@example.org', ['reviewer']);
  await requireSecondFactor(staff.admin, { required: true });
  const { seq } = await db().auditHead.findFirst();
  await setRoles(staff.admin, { email: clerk.email, roles: ['curator'] });
  await changeSettings(staff.admin, settingsInput.parse({ ...(await getFederation()), name: 'Renamed' }));
  await requireSecondFactor(staff.admin, { required: false });
  const event = (action, field, before, after) => ({
    action,
    actorId: staff.admin.id,
    before: { [field]: before },
    after: { [field]: after },
  });
  expect(await db().auditEvent.findMany({ where: { seq: { gt: seq } }, orderBy: { seq: 'asc' } })).toMatchObject([
    { ...event('roles.changed', 'roles', ['reviewer'], ['curator']), personId: clerk.id },
    event('settings.changed', 'name', 'Test', 'Renamed'),
    event('settings.changed', 'secondFactorRequired', true, false),
  ]);
});

test('after erasure no table holds the address, the chain verifies and the entity stays', async () => {
  const { actor, entityID } = await staff.registered();
  await tokenOf(actor);
  await expect(erasePerson(actor, { person: actor.email })).rejects.toThrow('last representative');
  await expect(erasePerson(staff.reviewer, { person: actor.email })).rejects.toThrow('Only an admin');
  await expect(erasePerson(staff.admin, { person: staff.admin.email })).rejects.toThrow('last admin');

  async function tablesWith(text) {
    const found = [];
    for (const { name } of await db()
      .$queryRaw`SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'`)
      if (await db().$executeRawUnsafe(`SELECT FROM "${name}" AS one WHERE strpos(one::text, $1) > 0`, text))
        found.push(name);
    return found;
  }
  expect(await tablesWith(actor.email)).toContain('User');
  await erasePerson(staff.admin, { person: actor.email });
  await erasePerson(staff.reviewer, { person: staff.reviewer.email });
  expect([await tablesWith(actor.email), await tablesWith(`"${staff.reviewer.email}`)]).toEqual([[], []]);
  expect(await db().apiToken.count({ where: { userId: actor.id } })).toBe(0);
  expect(await verifyChain()).toMatchObject({ intact: true });
  expect(await feedText()).toContain(entityID);
});

test('an invitation lapses with the right of whoever sent it', async () => {
  const { actor } = await staff.member();
  const [organisationId] = actor.organisationIds;
  const admin = await person('second-admin@example.org', ['admin']);
  const invitations = [];
  for (const [index, inviter] of [actor, admin].entries())
    invitations.push(await invite(inviter, { organisationId, email: `guest-${index}@example.org` }));
  await erasePerson(staff.admin, { person: actor.email });
  await setRoles(staff.admin, { email: admin.email, roles: [] });
  for (const [index, invitationId] of invitations.entries()) {
    const guest = await person(`guest-${index}@example.org`);
    await expect(answerInvitation(guest, { invitationId, answer: 'accept' })).rejects.toThrow('can no longer');
  }
});
