import { expect, test } from 'vitest';
import { builtInProfiles } from '@/lib/compliance/profiles';
import { db } from '@/lib/db/client';
import { draft, submit } from '@/lib/demo/steps';
import { findExchange } from '@/lib/saml/exchange';
import { edit, useFederation } from '@/test/federation';
import { goodIdp, goodSp } from '@/test/files';
import { after } from '@/test/metadata/login';
import { read } from '@/test/metadata/test-rule';
import { beginRound } from './begin-round';
import { reportLines } from './report-lines';
import { openValues } from './shown-values';
import { takeTestResponse } from './take-test-response';
import { viewTestSignIn } from './view-test-sign-in';

const federation = useFederation();
const browser = 'token';
const status = (...codes) => codes.map((code) => `urn:oasis:names:tc:SAML:2.0:status:${code}`);

async function tester(text = goodIdp) {
  const { actor, metadata } = await federation.member();
  const requestId = await draft(actor, metadata(text));
  /** Begins a round, and gives the means to end it with a report that differs so from a good one. */
  async function begin(round = 'ordinary') {
    const exchange = await findExchange(
      (await beginRound(actor, { requestId, round }, browser)).split('=')[1],
      browser,
    );
    const report = {
      problems: [],
      status: { codes: status('Success'), signed: true },
      signatures: [{ algorithm: 'rsa-sha256', digest: 'sha256', certificate: Object.keys(exchange.data.keys)[0] }],
      encryption: null,
      clockOffsetSeconds: 0,
      assertion: {
        nameId: null,
        authnInstant: null,
        authnContext: null,
        attributes: [
          { name: 'groups', values: Array(500).fill('ü'.repeat(300)) },
          { name: 'urn:oid:1.3.6.1.4.1.5923.1.1.1.6', values: ['jo@other.example.org'] },
        ],
      },
    };
    return async (changes, who = actor) =>
      (await takeTestResponse({ exchange, report: { ...report, ...changes }, actor: who, browser })).goTo;
  }
  const report = async () => (await viewTestSignIn(actor, requestId)).report;
  const outcome = async (label) => (await report()).lines.find((line) => line.label === label).outcome;
  return { actor, requestId, begin, report, outcome };
}

test('a round needs an identity provider, and a further one needs the first', async () => {
  await expect((await tester(goodSp)).begin()).rejects.toThrow(/not a SAML 2.0 identity provider/);
  await expect((await tester()).begin('forced')).rejects.toThrow(/first round/);
});

test('nothing is recorded for another person, or after submission', async () => {
  const { actor, requestId, begin } = await tester();
  const end = await begin();
  for (const who of [null, federation.reviewer]) expect(await end({}, who)).toMatch(/\?unrecorded$/);
  await submit(actor, requestId);
  expect(await end()).toMatch(/\?unrecorded$/);
  expect(await db().testSignIn.count({ where: { requestId } })).toBe(0);
});

test('values fit a header and open only in that browser, and a scope added later counts', async () => {
  const { actor, requestId, begin, outcome } = await tester();
  const [, sealed] = (await (await begin())()).split('#values=');
  expect(sealed.length).toBeLessThan(3000);
  expect((await openValues(actor, { requestId, sealed }, browser)).rows).toContainEqual([
    'eduPersonPrincipalName',
    'jo@other.example.org',
  ]);
  expect(await openValues(actor, { requestId, sealed }, 'another')).toBeNull();
  expect(await outcome('Scopes')).toBe('failed');
  await edit(actor, requestId, (text) => text.replace(/[^>]*(?=<\/shibmd:Scope>)/, 'other.example.org'));
  expect(await outcome('Scopes')).toBe('passed');
});

test('an unsigned NoAuthnContext, or an assertion for another service, passes nothing', async () => {
  const { begin, outcome, report } = await tester();
  await (
    await begin()
  )();
  const end = await begin('impossible');
  const answer = (signed) => ({
    problems: [{ code: 'status', message: 'It failed.' }],
    status: { codes: status('Responder', 'NoAuthnContext'), signed },
    assertion: null,
  });
  await end(answer(false));
  expect(await outcome('Impossible context')).toBe('pending');
  await end(answer(true));
  expect(await outcome('Impossible context')).toBe('passed');
  await (
    await begin()
  )({ problems: [{ code: 'audience', message: 'Not for us.' }] });
  expect(await report()).toMatchObject({
    lines: [],
    rounds: { ordinary: { outcome: 'refused', reason: 'Not for us.' } },
  });
});

test.each(builtInProfiles)('under $name the report has words on every line, and every login row', async (profile) => {
  const { login } = after();
  const lines = reportLines(login.rounds.ordinary, { ...profile, login, entity: await read(goodIdp) }, profile);
  expect(lines.filter(({ words }) => words[0])).toHaveLength(12);
  expect(new Set(lines.flatMap(({ requirements }) => requirements.map(({ id }) => id)))).toEqual(
    new Set(profile.requirements.filter(({ enforcement }) => enforcement.includes('login')).map(({ id }) => id)),
  );
});
