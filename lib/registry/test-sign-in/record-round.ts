import { audit } from '@/lib/audit/audit';
import type { LoginContext, Round } from '@/lib/compliance/model/login-context';
import { testedScopes } from '@/lib/compliance/evidence/tested';
import { asJson } from '@/lib/db/as-json';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { scopeMatcher } from '@/lib/metadata/entity/scope-matcher';
import { auditSubject, lockRequest } from '@/lib/registry/requests/lock-request';
import { assertEditable } from '@/lib/registry/requests/move-request';
import { readDraft } from '@/lib/registry/requests/drafts/open-draft';
import type { Arrival } from '@/lib/saml/exchange';
import { assertFirstRoundDone, type BegunRound } from './begin-round';
import { readLoginContext } from '../evidence/read-login-context';
import { readSubject } from './read-subject';
import { toRound } from './to-round';

/** The first round begins a new report, and the others add to it. */
export function recordRound(arrival: Arrival): Promise<Round> {
  const { actor, exchange } = arrival;
  const { requestId, round: name, testerId, tested } = exchange.data as BegunRound;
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
