import type { IncomingMessage, ServerResponse } from 'node:http';
import { localPath } from '@/lib/auth/local-path';
import { callbackPath, issueSignInLink } from '@/lib/auth/sign-in-link';
import { demoPeople } from './people';

/**
 * One-click sign-in. It is no route of the application: only a web server that `start --demo` made mounts it, and
 * that server refuses any database but the demo's.
 */
export async function demoSignIn(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const query = new URL(request.url ?? '', 'http://localhost').searchParams;
  const person = Object.entries(demoPeople).find(([role]) => role === query.get('as'))?.[1];
  // Another site's name that resolves to loopback gets nothing.
  const local = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '');
  if (request.method !== 'POST' || !person || !local) {
    response.writeHead(404).end();
    return;
  }
  const link = await issueSignInLink(person.email);
  response.writeHead(307, { Location: callbackPath({ ...link, next: localPath(query.get('next')) }) }).end();
}
