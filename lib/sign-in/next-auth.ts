import NextAuth from 'next-auth';
import type { EmailConfig } from 'next-auth/providers';
import { log } from '@/lib/log';
import { adapter } from './adapter';
import { ownCookie } from '@/lib/auth/cookie';
import { localPath } from '@/lib/auth/local-path';
import { emailSignInLink } from './email-sign-in-link';
import { sessionSeconds } from './open-session';
import { randomToken, secret } from '@/lib/auth/secret';
import { linkMinutes } from '@/lib/auth/sign-in-link';

const emailLink: EmailConfig = {
  id: 'email',
  type: 'email',
  name: 'Email',
  maxAge: linkMinutes * 60,
  generateVerificationToken: randomToken,
  // A token of 256 random bits needs no pepper, and without one `fedreg login-link` needs only the database.
  secret: '',
  sendVerificationRequest: ({ identifier: email, token, url }) =>
    emailSignInLink({ email, token, next: localPath(new URL(url).searchParams.get('callbackUrl')) }),
};

export const { handlers, signIn, signOut } = NextAuth(async () => {
  const cookie = await ownCookie('session');
  return {
    adapter,
    providers: [emailLink],
    secret: await secret(),
    session: { strategy: 'database', maxAge: sessionSeconds, generateSessionToken: randomToken },
    useSecureCookies: cookie.secure,
    cookies: { sessionToken: { name: cookie.name } },
    // Links in emails start with the federation's base URL and redirects are relative, so the Host header decides nothing.
    trustHost: true,
    pages: { signIn: '/sign-in', error: '/sign-in' },
    callbacks: { redirect: ({ url }) => localPath(url) },
    logger: {
      error(error) {
        // A used or expired link is not an error of ours: the sign-in page explains it.
        if (!('type' in error && error.type === 'Verification')) log.error({ err: error }, 'Sign-in failed');
      },
    },
  };
});
