/**
 * One round trip to an identity provider.
 *
 * 1. A server action calls `beginExchange({ purpose, idp, data, browser: await browserToken() })` and returns the
 *    path that it gives. `readIdp` (./read-idp) takes `idp` from metadata, and `browserToken` is in
 *    lib/web/browser-token. `<ExchangeForm action>` (components/saml) opens that path, which leads on to the IdP.
 * 2. The response comes to /saml/acs. It is taken once, and only in the browser that began the exchange.
 * 3. The `ResponseHandler` of the purpose (take-response in lib/registry) gets the exchange, whoever is signed
 *    in, and a `ResponseReport` (./report), however bad the response was. It says which page comes next.
 *
 * Attribute values are never stored or logged. To show them on that page, a handler seals them with `sealForBrowser`
 * (./sealed) and puts the result in the fragment of `goTo`, or in a cookie.
 */
import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import type { Cookie } from '@/lib/auth/cookie';
import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { found, Refusal } from '@/lib/errors';
import { isWebUrl } from '@/lib/metadata/uris';
import { sendPath, serviceAddresses } from './addresses';
import type { ResponseReport } from './report';

export const exchangeMinutes = 30;

const storedExchange = z.object({
  /** The ID of the AuthnRequest, and the RelayState. */
  id: z.string(),
  purpose: z.enum(['test', 'link', 'sign-in']),
  idp: z.object({
    entityID: z.string(),
    singleSignOnUrl: z.string(),
    binding: z.enum(['HTTP-Redirect', 'HTTP-POST']),
    /** Its signing certificates, in PEM or bare base64. */
    certificates: z.array(z.string()),
    wantsSignedRequests: z.boolean().optional(),
  }),
  sp: z.object({ entityID: z.string(), acsUrl: z.string() }),
  /** Plain JSON, which comes back to the handler. */
  data: z.unknown().optional(),
  forceAuthn: z.boolean().optional(),
  /** An AuthnContextClassRef, to be met exactly. */
  authnContext: z.string().optional(),
  nameIdFormat: z.string().optional(),
  begunAt: z.iso.datetime(),
});

export type Exchange = z.infer<typeof storedExchange>;
export type Idp = Exchange['idp'];
export type ExchangeRequest = Omit<Exchange, 'id' | 'sp' | 'begunAt'>;

export interface Arrival {
  exchange: Exchange;
  report: ResponseReport;
  actor: Actor | null;
  browser: string;
  device: string;
}

export interface Onward {
  /** A path of the portal. */
  goTo: string;
  cookies?: Cookie[];
}

export type ResponseHandler = (arrival: Arrival) => Promise<Onward>;

export async function beginExchange({ browser, ...given }: ExchangeRequest & { browser: string }): Promise<string> {
  if (!isWebUrl(given.idp.singleSignOnUrl))
    throw new Refusal('invalid', "The identity provider's SingleSignOnService is not an https or http address.");
  const { baseUrl } = found(await db().federation.findFirst({ select: { baseUrl: true } }), 'federation');
  const id = `_${randomBytes(20).toString('hex')}`;
  const exchange: Exchange = { ...given, id, sp: serviceAddresses(baseUrl), begunAt: new Date().toISOString() };
  await db().samlExchange.create({
    data: {
      id,
      browserHash: sha256(browser),
      request: JSON.parse(JSON.stringify(exchange)) as object,
      expires: new Date(Date.now() + exchangeMinutes * 60_000),
    },
  });
  return `${sendPath}?request=${id}`;
}

export async function findExchange(id: string, browser: string): Promise<Exchange | undefined> {
  if (!/^_[\da-f]{40}$/.test(id)) return undefined;
  const row = await db().samlExchange.findFirst({
    where: { id, browserHash: sha256(browser), expires: { gt: new Date() } },
  });
  return row ? storedExchange.parse(row.request) : undefined;
}

/** Returns the exchange only once, and only to the browser that began it. Another browser cannot use it up. */
export async function takeExchange(id: string, browser: string): Promise<Exchange | undefined> {
  const exchange = await findExchange(id, browser);
  return exchange && (await db().samlExchange.deleteMany({ where: { id } })).count === 1 ? exchange : undefined;
}
