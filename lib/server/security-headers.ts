import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { sendPath } from '@/lib/saml/addresses';

function contentSecurityPolicy(nonce: string, path: string): string {
  const isScript = path.startsWith('/_next/static/');
  return [
    "default-src 'none'",
    // A worker takes its policy from its own file. It has no nonce, and compiles libxml2.
    isScript ? "script-src 'self' 'wasm-unsafe-eval'" : `script-src 'nonce-${nonce}' 'strict-dynamic'`,
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    // That page holds one form, to an identity provider. Browsers apply this to wherever the provider redirects, too.
    path === sendPath ? 'form-action https: http:' : "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** The policy names no other host, so nothing that metadata points to can ever load. */
export function setSecurityHeaders(path: string, request: IncomingMessage, response: ServerResponse): void {
  const policy = contentSecurityPolicy(randomBytes(16).toString('base64'), path);
  // Next takes the nonce for its scripts from the request.
  request.headers['content-security-policy'] = policy;
  response.setHeader('Content-Security-Policy', policy);
  response.setHeader('Referrer-Policy', 'same-origin');
  response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
}
