import { NextResponse } from 'next/server';
import { escapeAttribute } from '@/lib/metadata/xml/serialise';
import type { Onward } from '@/lib/saml/exchange';

export function seeOther({ goTo, cookies = [] }: Onward): Response {
  const response = new NextResponse(null, { status: 303, headers: { Location: goTo, 'Cache-Control': 'no-store' } });
  for (const cookie of cookies) response.cookies.set(cookie);
  return response;
}

/** A page that posts these fields at once, or without scripts at the press of a button. */
export function postOnward(request: Request, url: string, fields: Record<string, string>): Response {
  const nonce = /'nonce-([\w+/=]+)'/.exec(request.headers.get('content-security-policy') ?? '')?.[1] ?? '';
  const inputs = Object.entries(fields).map(
    ([name, value]) => `<input type="hidden" name="${name}" value="${escapeAttribute(value)}">`,
  );
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>Signing in</title>
<form method="post" action="${escapeAttribute(url)}">${inputs.join('')}<noscript><button>Continue signing in</button></noscript></form>
<script nonce="${nonce}">document.forms[0].submit()</script>
</html>`;
  return new Response(page, { headers: { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store' } });
}
