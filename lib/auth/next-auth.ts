import NextAuth from 'next-auth';
import type { EmailConfig } from 'next-auth/providers';
import { db } from '@/lib/db/client';
import { log } from '@/lib/log';
import { queueMail } from '@/lib/mail/queue-mail';
import { adapter } from './adapter';
import { localPath } from './local-path';
import { randomToken, secret } from './secret';
import { cookieName } from './cookie';
import { sessionSeconds } from './open-session';
import { confirmPath, linkMinutes } from './sign-in-link';

const emailLink: EmailConfig = {
  id: 'email',
  type: 'email',
  name: 'Email',
  maxAge: linkMinutes * 60,
  generateVerificationToken: randomToken,
  // A token of 256 random bits needs no pepper, and without one `fedreg login-link` needs only the database.
  secret: '',
  async sendVerificationRequest({ identifier: email, token, url }) {
    await queueMail(db(), {
      to: email,
      subject: 'Your sign-in link',
      body: `Open this link to sign in. It works once, within ${linkMinutes} minutes. If you did not ask for it, ignore this mail.`,
      path: confirmPath({ email, token, next: localPath(new URL(url).searchParams.get('callbackUrl')) }),
      signIn: true,
    });
  },
};

export const { auth, handlers, signIn, signOut } = NextAuth(async () => {
  const federation = await db().federation.findFirst({ select: { baseUrl: true } });
  const secure = federation?.baseUrl.startsWith('https:') ?? false;
  return {
    adapter,
    providers: [emailLink],
    secret: await secret(),
    session: { strategy: 'database', maxAge: sessionSeconds, generateSessionToken: randomToken },
    useSecureCookies: secure,
    cookies: { sessionToken: { name: cookieName('session', secure) } },
    // Links in mail start with the federation's base URL and redirects are relative, so the Host header decides nothing.
    trustHost: true,
    pages: { signIn: '/sign-in', error: '/sign-in' },
    callbacks: { redirect: ({ url }) => localPath(url) },
    logger: {
      error(error) {
        // A used or expired link is no fault: the sign-in page explains it.
        if (!('type' in error && error.type === 'Verification')) log.error({ err: error }, 'Sign-in failed');
      },
    },
  };
});
