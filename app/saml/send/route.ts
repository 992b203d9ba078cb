import type { NextRequest } from 'next/server';
import { failed } from '@/lib/registry/saml-sign-in/failures';
import { renewKeys } from '@/lib/registry/service-provider/renew-keys';
import { encodeRequest } from '@/lib/saml/authn-request';
import { findExchange } from '@/lib/saml/exchange';
import { findBrowserToken } from '@/lib/web/browser-token';
import { postOnward, seeOther } from '@/lib/web/onward';

export async function GET(request: NextRequest): Promise<Response> {
  const browser = await findBrowserToken();
  const exchange = browser && (await findExchange(request.nextUrl.searchParams.get('request') ?? '', browser));
  if (!exchange) return seeOther(failed('no-request'));
  const [key] = exchange.idp.wantsSignedRequests ? await renewKeys() : [];
  const { url, fields } = encodeRequest(exchange, key?.privateKey);
  return fields ? postOnward(request, url, fields) : seeOther({ goTo: url });
}
