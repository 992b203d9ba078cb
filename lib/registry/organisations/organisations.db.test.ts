import { renderToStaticMarkup } from 'react-dom/server';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { ContactConfirmations } from '@/components/organisation/contact-confirmations';
import { audit } from '@/lib/audit/audit';
import { verifyChain } from '@/lib/audit/verify-chain';
import { db, transaction } from '@/lib/db/client';
import { draft, join, person, submit } from '@/lib/demo/steps';
import { parseInput } from '@/lib/input';
import { listDocuments } from '@/lib/registry/organisations/documents/list-documents';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { setUp } from '@/lib/registry/settings/set-up';
import { useDatabase } from '@/test/database';
import { goodSp } from '@/test/files';
import { redirectTo, startNetwork } from '@/test/network';
import { takeMail } from '@/test/queued-mail';
import { viewOrganisation } from '../overviews/view-organisation';
import { askToConfirm } from '../requests/ask-to-confirm-contact';
import { changeOrganisation } from './change-organisation';
import { confirmContact } from './contacts/confirm-contact';
import { confirmedAddresses } from './contacts/confirmed-addresses';
import { findByLegalName } from './details';
import { addDomain, addDomainInput } from './domains/add-domain';
import { challengeFor } from './domains/challenge';
import { proveDomain } from './domains/prove-domain';
import { holdersOf, provedDomains } from './domains/proved-domains';
import { removeDomain } from './domains/remove-domain';
import { countOrganisationTasks, listOrganisations } from './list-organisations';
import { decideNameChange } from './name-changes/decide-name-change';
import { requestNameChange } from './name-changes/request-name-change';
import { withdrawNameChange } from './name-changes/withdraw-name-change';
import { answerInvitation } from './people/answer-invitation';
import { decideJoin } from './people/decide-join';
import { invite } from './people/invite';
import { listProspects } from './people/list-prospects';
import { removeRepresentative } from './people/remove-representative';
import { revokeInvitation } from './people/revoke-invitation';
import { signUp } from './people/sign-up';
import { viewInvitation } from './people/view-invitation';
import { withdrawJoin } from './people/withdraw-join';

useDatabase();
let admin, reviewer, curator, stranger;
let serial = 0;
const website = 'https://example.org';

beforeAll(async () => {
  await setUp({
    name: 'Test',
    baseUrl: website,
    profile: 'safire',
    advisoryProfiles: [],
    profileFiles: [],
    separation: 'reviewer',
    admin: 'admin@example.org',
  });
  admin = await person('admin@example.org', ['admin']);
  reviewer = await person('reviewer@example.org', ['reviewer']);
  curator = await person('curator@example.org', ['curator']);
  stranger = await join('Another Body', 'stranger.example.org');
});

async function member(legalName = `Member ${++serial}`) {
  const owner = await join(legalName, `m${++serial}.example.org`);
  await takeMail();
  return { owner, legalName, organisationId: owner.organisationIds[0] };
}
const newcomer = () => person(`p${++serial}@example.org`);
const mailed = async () => (await takeMail()).map(({ to }) => to).sort();
const represents = async ({ email }) => (await person(email)).organisationIds;
const accept = (actor, invitationId) => answerInvitation(actor, { invitationId, answer: 'accept' });

async function forbidden(actors, act) {
  for (const actor of actors) await expect(act(actor), actor.email).rejects.toMatchObject({ code: 'forbidden' });
}

async function colleagueOf({ owner, organisationId }) {
  const guest = await newcomer();
  await accept(guest, await invite(owner, { organisationId, email: guest.email }));
  return person(guest.email);
}

describe('representatives', () => {
  test('only the invited address accepts, and once', async () => {
    const { owner, organisationId } = await member();
    const guest = await newcomer();
    const input = { organisationId, email: guest.email };
    await forbidden([stranger, reviewer, curator], (actor) => invite(actor, input));
    const invitationId = await invite(owner, input);
    expect(await mailed()).toEqual([guest.email]);
    await forbidden([stranger, owner, admin], (actor) => accept(actor, invitationId));
    expect(await viewInvitation(stranger, invitationId)).toBeNull();

    await accept(guest, invitationId);
    expect(await represents(guest)).toEqual([organisationId]);
    expect(await mailed()).toEqual([owner.email]);
    await expect(invite(owner, input)).rejects.toThrow('already represents');

    const removal = { organisationId, userId: guest.id };
    await forbidden([stranger, reviewer, curator], (actor) => removeRepresentative(actor, removal));
    await removeRepresentative(owner, removal);
    expect(await mailed()).toEqual([guest.email]);
    await expect(accept(guest, invitationId)).rejects.toThrow('already been accepted');
    expect(await represents(guest)).toEqual([]);
  });

  test('a revoked, expired or declined invitation lets nobody in, and invitations are capped', async () => {
    const { owner, organisationId } = await member();
    const guest = await newcomer();
    const send = () => invite(owner, { organisationId, email: guest.email });
    let invitationId = await send();
    await forbidden([stranger, reviewer, curator, guest], (actor) => revokeInvitation(actor, { invitationId }));
    await revokeInvitation(owner, { invitationId });
    await expect(accept(guest, invitationId)).rejects.toThrow('withdrawn');
    invitationId = await send();
    await db().invitation.update({ where: { id: invitationId }, data: { expires: new Date() } });
    await expect(accept(guest, invitationId)).rejects.toThrow('expired');
    invitationId = await send();
    await answerInvitation(guest, { invitationId, answer: 'decline' });
    await expect(accept(guest, invitationId)).rejects.toThrow('rejected');
    await expect(send()).rejects.toThrow('3 times in a day');
  });

  test('removal ends what the person could still do', async () => {
    const { owner, organisationId } = await member();
    const [colleague, guest] = [await colleagueOf({ owner, organisationId }), await newcomer()];
    const invitationId = await invite(colleague, { organisationId, email: guest.email });
    await removeRepresentative(owner, { organisationId, userId: colleague.id });
    await expect(accept(guest, invitationId)).rejects.toThrow('withdrawn');
    await forbidden([colleague], (actor) => invite(actor, { organisationId, email: guest.email }));
  });

  test('of two who leave at once, one stays, whom only an admin can remove', async () => {
    const { owner, organisationId } = await member();
    const both = [owner, await colleagueOf({ owner, organisationId })];
    await Promise.allSettled(both.map((actor) => removeRepresentative(actor, { organisationId, userId: actor.id })));
    const { representatives } = await viewOrganisation(admin, organisationId);
    expect(representatives).toHaveLength(1);
    await removeRepresentative(admin, { organisationId, userId: representatives[0].id });
    expect((await colleagueOf({ owner: admin, organisationId })).organisationIds).toEqual([organisationId]);
  });
});

describe('requests to join', () => {
  const ask = async (actor, legalName) => (await signUp(actor, { legalName, website })) as { joinRequestId: string };

  test('another spelling asks to join, once, and shows the asker nothing more', async () => {
    const { owner, organisationId } = await member("St. Mary's College");
    const asker = await newcomer();
    const request = await ask(asker, 'st marys  COLLEGE');
    expect(await ask(asker, 'St-Marys College')).toEqual(request);
    expect(await ask(owner, 'St-Marys College')).toEqual({ organisationId });
    expect(await mailed()).toEqual([owner.email]);
    expect((await listProspects(asker)).joinRequests).toEqual([
      { id: request.joinRequestId, askedName: 'st marys  COLLEGE', outcome: 'waiting', createdAt: expect.any(Date) },
    ]);
    await forbidden([asker], (actor) => viewOrganisation(actor, organisationId));
    await forbidden([asker, stranger, curator], (actor) => decideJoin(actor, { ...request, verdict: 'approved' }));
    await forbidden([owner, admin], (actor) => withdrawJoin(actor, request));

    await decideJoin(owner, { ...request, verdict: 'approved' });
    expect(await represents(asker)).toEqual([organisationId]);
    expect(await mailed()).toEqual([asker.email]);
    await expect(decideJoin(admin, { ...request, verdict: 'rejected' })).rejects.toThrow('already');
  });

  test('staff are told where there is no representative, and never decide their own', async () => {
    const { owner, organisationId, legalName } = await member();
    await removeRepresentative(admin, { organisationId, userId: owner.id });
    await takeMail();
    const request = await ask(reviewer, legalName);
    expect(await mailed()).toEqual([admin.email]);
    expect(await Promise.all([admin, reviewer, curator, stranger].map(countOrganisationTasks))).toEqual([1, 1, 0, 0]);
    expect((await listOrganisations(curator, { page: 1 })).items[0].id).toBe(organisationId);
    await forbidden([reviewer], (actor) => decideJoin(actor, { ...request, verdict: 'approved' }));
    await decideJoin(admin, { ...request, verdict: 'rejected' });
    expect(await represents(reviewer)).toEqual([]);

    const again = await ask(reviewer, legalName);
    await withdrawJoin(reviewer, again);
    await expect(decideJoin(admin, { ...again, verdict: 'approved' })).rejects.toThrow('withdrawn');
  });

  test('two who sign up at once make one organisation', async () => {
    const results = await Promise.all([await newcomer(), await newcomer()].map((actor) => ask(actor, 'Twin')));
    expect(results.flatMap(Object.keys).sort()).toEqual(['joinRequestId', 'organisationId']);
  });
});

describe('a change of legal name', () => {
  async function ask(actor, organisationId, legalName, content = '%PDF-1.4\n') {
    const proofKind = (await getProfile()).paperwork.proofs[1].id;
    return requestNameChange(actor, { organisationId, legalName, proofKind, file: new File([content], 'new.pdf') });
  }
  const approve = (actor, nameChangeId) => decideNameChange(actor, { nameChangeId, verdict: 'approved', reason: '' });

  test('is free until an entity relies on the name, and then needs proof and a review', async () => {
    const { owner, organisationId } = await member();
    const change = (legalName) => changeOrganisation(owner, { organisationId, legalName, website });
    await expect(change('another body')).rejects.toThrow('already registered');
    await change('University of Example');
    await submit(owner, await draft(owner, goodSp));
    await expect(change('New Name')).rejects.toThrow('Ask for a change of name');
    await forbidden([stranger, reviewer, admin], (actor) => ask(actor, organisationId, 'New Name'));
    await expect(ask(owner, organisationId, 'New Name', 'text')).rejects.toThrow('not a PDF');
    await expect(ask(owner, organisationId, 'ANOTHER BODY')).rejects.toThrow('Another organisation');

    const before = await listDocuments(db(), organisationId, null);
    await takeMail();
    const id = await ask(owner, organisationId, 'New Name');
    expect(await mailed()).toEqual([reviewer.email]);
    expect(await listDocuments(db(), organisationId, null)).toEqual(before);
    await expect(ask(owner, organisationId, 'Newer Name')).rejects.toThrow('already waiting');
    const insider = { ...reviewer, organisationIds: [organisationId] };
    const asker = { ...owner, roles: ['reviewer'], organisationIds: [] };
    await forbidden([owner, stranger, curator, admin, insider, asker], (actor) => approve(actor, id));

    await approve(reviewer, id);
    expect(await mailed()).toEqual([owner.email]);
    expect((await findByLegalName(db(), 'new name')).id).toBe(organisationId);
    expect(await findByLegalName(db(), 'University of Example')).toBeNull();
    expect(await listDocuments(db(), organisationId, null)).toEqual([
      before[1],
      expect.objectContaining({ fileName: 'new.pdf' }),
    ]);
  });

  test('changes nothing when it is withdrawn, rejected or overtaken', async () => {
    const { owner, organisationId, legalName } = await member();
    let nameChangeId = await ask(owner, organisationId, 'Wanted');
    await forbidden([stranger, reviewer, admin], (actor) => withdrawNameChange(actor, { nameChangeId }));
    await withdrawNameChange(owner, { nameChangeId });
    await expect(approve(reviewer, nameChangeId)).rejects.toThrow('withdrawn');
    nameChangeId = await ask(owner, organisationId, 'Wanted');
    await member('wanted');
    await expect(approve(reviewer, nameChangeId)).rejects.toThrow('has since registered');
    await expect(decideNameChange(reviewer, { nameChangeId, verdict: 'rejected', reason: '' })).rejects.toThrow(
      'Say why',
    );
    await decideNameChange(reviewer, { nameChangeId, verdict: 'rejected', reason: 'Taken.' });
    expect((await viewOrganisation(owner, organisationId)).organisation.legalName).toBe(legalName);
  });

  test('does not deadlock with a writer that holds the audit head and names the organisation', async () => {
    const { owner, organisationId } = await member();
    const id = await ask(owner, organisationId, 'Renamed Meanwhile');
    let renaming;
    await transaction(async (tx) => {
      await audit(tx, null, 'feeds.signed', {});
      renaming = approve(reviewer, id);
      await expect
        .poll(() => db().$queryRaw`SELECT pid FROM pg_locks WHERE NOT granted`, { timeout: 20_000 })
        .toHaveLength(1);
      await audit(tx, null, 'request.published', { organisationId });
    });
    await expect(renaming).resolves.toBeUndefined();
  });
});

describe('domain control', () => {
  let network;
  beforeAll(async () => {
    network = await startNetwork(['example.net', 'other.example.com']);
    for (const name in network.env) vi.stubEnv(name, network.env[name]);
  });
  afterAll(() => {
    vi.unstubAllEnvs();
    network.stop();
  });
  async function add({ owner, organisationId }, name) {
    const domainId = await addDomain(owner, parseInput(addDomainInput, { organisationId, name }));
    const challenge = challengeFor(await db().domain.findUniqueOrThrow({ where: { id: domainId } }));
    return { ...challenge, domainId, prove: (method, actor = owner) => proveDomain(actor, { domainId, method }) };
  }

  test('public suffixes and what is no domain are refused', async () => {
    const one = await member();
    for (const name of ['org', 'ac.za', 'CO.UK.', 'github.io'])
      await expect(add(one, name), name).rejects.toThrow('public suffix');
    for (const name of [
      '127.0.0.1',
      '0x7f.1',
      'https://example.org',
      'example.org/x',
      'a@example.org',
      '*.example.org',
      'a..org',
      'example.org..',
      'example.org:8',
    ])
      await expect(add(one, name), name).rejects.toThrow('domain name alone');
    expect((await add(one, 'Bücher.example.')).recordName).toBe('_fedreg.xn--bcher-kva.example');
    await forbidden([stranger, reviewer, admin], (owner) => add({ ...one, owner }, 'example.org'));
  });

  test("a TXT record proves it for the token's organisation alone", async () => {
    const [one, two] = [await member(), await member()];
    const [own, rival] = [await add(one, 'uni.example.org'), await add(two, 'uni.example.org')];
    await expect(own.prove('dns')).rejects.toThrow(/_fedreg.uni.example.org with the value .* no TXT record/);
    network.records.set('TXT _fedreg.uni.example.org', ['other', own.value]);
    await forbidden([two.owner, reviewer, admin], (actor) => own.prove('dns', actor));
    await expect(rival.prove('dns')).rejects.toThrow('2 records, all with other values');
    await own.prove('dns');
    expect(await provedDomains(db(), one.organisationId)).toEqual([
      { name: 'uni.example.org', method: 'dns', provedAt: expect.any(Date) },
    ]);
    expect(await provedDomains(db(), two.organisationId)).toEqual([]);

    for (const name of ['UNI.example.org', 'a.uni.example.org', 'example.org'])
      expect(await holdersOf(db(), name)).toMatchObject([{ legalName: one.legalName }]);
    for (const name of ['ni.example.org', 'b.example.org', 'e_ample.org', '%'])
      expect(await holdersOf(db(), name), name).toEqual([]);
    expect(await holdersOf(db(), 'example.org', one.organisationId)).toEqual([]);
    await forbidden([two.owner, admin], (actor) => removeDomain(actor, own));
    await removeDomain(one.owner, own);
    expect(await holdersOf(db(), 'example.org')).toEqual([]);
  });

  test('a file proves it, but not through a redirect, and its content is not echoed', async () => {
    const one = await member();
    const { prove, value } = await add(one, 'example.net');
    const serve = (page) => network.pages.set('example.net/.well-known/fedreg-verification.txt', page);
    await expect(prove('file')).rejects.toThrow('status 404');
    network.pages.set('other.example.com/', value);
    serve(redirectTo('https://other.example.com/'));
    await expect(prove('file')).rejects.toThrow('redirect (302)');
    expect(network.seen).not.toContain('GET other.example.com/');
    serve(`<p>Private ${value}</p>`);
    await expect(prove('file')).rejects.toThrow(/^(?!.*Private).*no such line/);
    serve(`\ufeffanother\r\n${value}\r\n`);
    await prove('file');
    vi.stubEnv('FEDREG_PROBES', 'off');
    await expect(prove('dns')).rejects.toThrow('contact no other host');
    expect(await provedDomains(db(), one.organisationId)).toMatchObject([{ method: 'file' }]);
  });
});

describe('contact addresses', () => {
  async function drafted(email) {
    const one = await member();
    const requestId = await draft(one.owner, goodSp.replace(/mailto:[^<]*/, `mailto:${email.toUpperCase()}`));
    return { ...one, requestId, ask: (actor = one.owner) => askToConfirm(actor, { requestId, email }) };
  }
  const token = async () => ({ token: (await takeMail())[0].path.split('=')[1] });

  test('a link confirms a contact of the request, for that organisation', async () => {
    const { owner, organisationId, requestId, ask } = await drafted('desk@example.org');
    await forbidden([stranger, curator, admin], ask);
    await expect(askToConfirm(owner, { requestId, email: 'else@example.org' })).rejects.toThrow('not a contact');
    await ask();
    const old = await token();
    await db().contactLink.updateMany({ data: { expires: new Date() } });
    await expect(confirmContact(old)).rejects.toThrow('expired');
    expect(await confirmedAddresses(db(), organisationId)).toEqual([]);

    const contacts = [{ type: 'technical', name: '', emails: ['mailto:Desk@example.org'] }];
    const shown = async () => renderToStaticMarkup(await ContactConfirmations({ organisationId, requestId, contacts }));
    expect(await shown()).toContain('Not confirmed');
    await ask(reviewer);
    expect(await shown()).toContain('Link sent on');
    const link = await token();
    expect(JSON.stringify(await db().contactLink.findMany())).not.toContain(link.token);
    await Promise.all([confirmContact(link), confirmContact(link)]);
    expect(await shown()).toContain('Confirmed on');
    expect(await db().auditEvent.count({ where: { action: 'contact.confirmed' } })).toBe(1);
    expect(await confirmedAddresses(db(), organisationId)).toEqual([
      { email: 'desk@example.org', confirmedAt: expect.any(Date) },
    ]);
    expect(await confirmedAddresses(db(), stranger.organisationIds[0])).toEqual([]);
  });

  test('a mailbox gets three links a day, whoever asks', async () => {
    const askers = [await drafted('busy@example.org'), await drafted('busy@example.org')];
    await Promise.allSettled([...askers, ...askers, ...askers].map(({ ask }) => ask()));
    expect(await mailed()).toHaveLength(3);
  });
});

test('staff search and page through all organisations', async () => {
  for (let count = 0; count < 52; count++) await signUp(stranger, { legalName: `Paged ${count}`, website });
  await signUp(await newcomer(), { legalName: 'Paged 9', website });
  const [first, second] = await Promise.all(
    [1, 2].map((page) => listOrganisations(reviewer, { search: 'pAGED', page })),
  );
  expect([first.total, first.items[0].legalName, second.items.length]).toEqual([52, 'Paged 9', 2]);
  expect(new Set([...first.items, ...second.items].map(({ id }) => id)).size).toBe(52);
  await forbidden([stranger], (actor) => listOrganisations(actor, { page: 1 }));
});

test('the audit chain holds, and names no address', async () => {
  expect(await verifyChain()).toMatchObject({ intact: true });
  expect(JSON.stringify(await db().auditEvent.findMany())).not.toContain('@');
});
