import type { Actor } from '@/lib/auth/actor';
import { log } from '@/lib/log';
import { takeTestResponse } from '@/lib/registry/test-sign-in/take-test-response';
import { type Exchange, type Onward, type ResponseHandler, takeExchange } from '@/lib/saml/exchange';
import { openKeys } from '@/lib/saml/keys';
import { readResponse } from '@/lib/saml/read-response';
import { failed } from './failures';
import { finishLink } from './link-identity';
import { finishSignIn } from './sign-in';

const handlers: Record<Exchange['purpose'], ResponseHandler> = {
  test: takeTestResponse,
  link: finishLink,
  'sign-in': finishSignIn,
};

export async function takeResponse(
  { SAMLResponse, RelayState }: { SAMLResponse: string; RelayState: string },
  browser: string | undefined,
  actor: Actor | null,
  device = '',
): Promise<Onward> {
  const exchange = browser && (await takeExchange(RelayState, browser));
  if (!exchange) return failed('no-request');
  const now = new Date();
  const keys = (await openKeys(now)).map(({ privateKey }) => privateKey);
  const report = readResponse(SAMLResponse, exchange, keys, now);
  if (exchange.purpose !== 'test' && report.problems.length > 0)
    log.warn({ idp: exchange.idp.entityID, problems: report.problems }, 'A SAML response was refused');
  return handlers[exchange.purpose]({ exchange, report, actor, browser, device });
}
