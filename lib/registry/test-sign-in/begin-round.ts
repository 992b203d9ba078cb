import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { signedIn } from '@/lib/compliance/evidence/login-rule';
import { testedOf, whyOutdated } from '@/lib/compliance/evidence/tested';
import { type LoginContext, loginContext, roundNames, type Tested } from '@/lib/compliance/model/login-context';
import { transient, transientNameId } from '@/lib/compliance/rules/login/transient-name-id';
import { db } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import type { Entity } from '@/lib/metadata/entity/entity';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { keyId } from '@/lib/metadata/entity/summary';
import { MetadataError } from '@/lib/metadata/error';
import { readLoginContext } from '@/lib/registry/evidence/evidence-context';
import { parseStored } from '@/lib/registry/parse-stored';
import { readDraft } from '@/lib/registry/requests/drafts/open-draft';
import { loadRequest } from '@/lib/registry/requests/lock-request';
import { assertEditable } from '@/lib/registry/requests/move-request';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { type Arrival, beginExchange, type Idp } from '@/lib/saml/exchange';
import { readIdp } from '@/lib/saml/read-idp';

export const beginRoundInput = z.object({ requestId: id, round: z.enum(roundNames) });

/** What the exchange carries from the start of a round to its end. */
const begunRound = beginRoundInput.extend({
  testerId: id,
  tested: loginContext.shape.tested,
  /** The fingerprint of each certificate's key, by the certificate's own. */
  keys: z.record(z.string(), z.string()),
});
export type BegunRound = z.infer<typeof begunRound>;
export const begunRoundOf = ({ exchange }: Arrival): BegunRound => parseStored(begunRound, exchange.data);

const impossibleContext = 'urn:example:fedreg:impossible-context';

/** The identity provider in a draft's text. It refuses, with the reason, where nobody could sign in there. */
export async function readSubject(text: string): Promise<{ entity: Entity; idp: Idp }> {
  try {
    return { entity: await readEntity(text), idp: (await readIdp(text)).idp };
  } catch (error) {
    if (!(error instanceof MetadataError)) throw error;
    throw new Refusal('invalid', `The draft's metadata cannot be read. ${error.message}`);
  }
}

/** The further rounds are compared with the first, so they need one that tested the same keys and endpoints. */
export function assertFirstRoundDone(login: LoginContext | undefined, tested: Tested): asserts login {
  if (!login || whyOutdated(login.tested, tested) || !signedIn(login.rounds, 'ordinary'))
    throw new Refusal('conflict', 'Do the first round with the current metadata before this one.');
}

/** Returns the path that leads the browser to the identity provider of the draft. */
export async function beginRound(
  actor: Actor,
  { requestId, round }: z.infer<typeof beginRoundInput>,
  browser: string,
): Promise<string> {
  const request = await loadRequest(db(), actor, 'organisation.act', requestId);
  assertEditable(request);
  const { entity, idp } = await readSubject((await readDraft(db(), request)).text);
  const tested = testedOf(entity);
  if (round !== 'ordinary') assertFirstRoundDone(await readLoginContext(db(), request.entityKey), tested);
  const keys = Object.fromEntries(entity.keys.map((key) => [keyId(key), key.keyFingerprint]));
  const wantsTransient = (await getProfile()).requirements.some(({ rules }) => rules.includes(transientNameId));
  return beginExchange({
    purpose: 'test',
    idp,
    browser,
    data: { requestId, round, testerId: actor.id, tested, keys } satisfies BegunRound,
    nameIdFormat: wantsTransient ? transient : undefined,
    forceAuthn: round === 'forced',
    authnContext: round === 'impossible' ? impossibleContext : undefined,
  });
}
