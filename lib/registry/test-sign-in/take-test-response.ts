import { audit } from '@/lib/audit/audit';
import { testedScopes } from '@/lib/compliance/evidence/tested';
import type { LoginContext, Round } from '@/lib/compliance/model/login-context';
import { asJson } from '@/lib/db/as-json';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { scopeMatcher } from '@/lib/metadata/entity/scope-matcher';
import { readLoginContext } from '@/lib/registry/evidence/evidence-context';
import { readDraft } from '@/lib/registry/requests/drafts/open-draft';
import { auditSubject, lockRequest } from '@/lib/registry/requests/lock-request';
import { assertEditable } from '@/lib/registry/requests/move-request';
import type { Arrival, ResponseHandler } from '@/lib/saml/exchange';
import type { ProblemCode } from '@/lib/saml/report';
import { assertFirstRoundDone, begunRoundOf, readSubject } from './begin-round';
import { sealValues } from './shown-values';
import { shortened, withoutValues } from './without-values';

/** An assertion with these problems is still genuine and meant for the portal, and a test exists to report them. */
const reportable: ProblemCode[] = ['weak-signature', 'time', 'authentication'];

/** What is kept of a response. */
function toRound(arrival: Arrival, isOwnScope: (domain: string) => boolean): Round {
  const { exchange, report } = arrival;
  const { problems, status, signatures, assertion } = report;
  const times = { askedAt: exchange.begunAt, at: new Date().toISOString() };
  const faults = problems.filter(({ code }) => !reportable.includes(code));
  const declined = faults.some(({ code }) => code === 'status');
  if (declined && status?.signed && faults.length === 1)
    return { ...times, outcome: 'declined', status: status.codes.slice(0, 5).map(shortened) };

  const signedBy = begunRoundOf(arrival).keys[signatures.at(-1)?.certificate ?? ''];
  if (faults.length > 0 || !assertion || !signedBy) {
    const unsigned = declined && !status?.signed ? ['That answer was not signed.'] : [];
    const reason = [...faults.map(({ message }) => shortened(message)), ...unsigned].join(' ');
    return { ...times, outcome: 'refused', reason };
  }
  const format =
    assertion.nameId && (assertion.nameId.format ?? 'urn:oasis:names:tc:SAML:1.1:nameid-format:unspecified');
  return {
    ...times,
    outcome: 'signed-in',
    algorithms: [...new Set(signatures.flatMap(({ algorithm, digest }) => [algorithm, digest]))],
    signedBy,
    encrypted: report.encryption !== null,
    clockOffsetSeconds: report.clockOffsetSeconds ?? 0,
    nameIdFormat: format && shortened(format),
    authnInstant: assertion.authnInstant,
    authnContext: assertion.authnContext && shortened(assertion.authnContext),
    attributes: withoutValues(assertion.attributes, isOwnScope),
    cautions: problems.map(({ message }) => message),
  };
}

/** The first round begins a new report, and the others add to it. */
function recordRound(arrival: Arrival): Promise<Round> {
  const { actor, exchange } = arrival;
  const { requestId, round: name, testerId, tested } = begunRoundOf(arrival);
  return transaction(async (tx) => {
    if (actor?.id !== testerId) throw new Refusal('forbidden', 'Only the person who began a round can end it.');
    const request = await lockRequest(tx, actor, 'organisation.act', requestId);
    assertEditable(request);
    const { entity } = await readSubject((await readDraft(tx, request)).text);
    const before = name === 'ordinary' ? undefined : await readLoginContext(tx, request.entityKey);
    if (name !== 'ordinary') assertFirstRoundDone(before, tested);

    const round = toRound(arrival, scopeMatcher(testedScopes(entity)).matches);
    const result = asJson({ tested, rounds: { ...before?.rounds, [name]: round } } satisfies LoginContext);
    await tx.testSignIn.upsert({ where: { requestId }, create: { requestId, result }, update: { result } });
    await audit(tx, actor, 'test-sign-in.made', {
      ...auditSubject(request),
      after: {
        round: name,
        outcome: round.outcome,
        signingKeys: tested.signingKeys,
        endpoint: exchange.idp.singleSignOnUrl,
      },
    });
    return round;
  });
}

/** A test sign-in never opens a session. The values go in the fragment, which reaches no server's log. */
export const takeTestResponse: ResponseHandler = async (arrival) => {
  const { requestId, round: name } = begunRoundOf(arrival);
  const page = `/requests/${requestId}/test-sign-in`;
  try {
    const { outcome } = await recordRound(arrival);
    const assertion = name === 'ordinary' && outcome === 'signed-in' && arrival.report.assertion;
    return { goTo: assertion ? `${page}#values=${await sealValues(assertion, arrival.browser)}` : page };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { goTo: `${page}?unrecorded` };
  }
};
