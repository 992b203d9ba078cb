import { db, type Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { randomToken } from './secret';

export const linkMinutes = 30;

export interface SignInLink {
  email: string;
  token: string;
  /** The path to open after sign-in. */
  next?: string;
}

/** The page that a link opens. It only offers a button, so an email scanner that fetches the page does not use the token. */
export function confirmPath({ email, token, next }: SignInLink): string {
  return `/sign-in/confirm?${new URLSearchParams({ email, token, ...(next && { next }) }).toString()}`;
}

/** Where that button posts to. next-auth takes the token there and opens the session. */
export function callbackPath({ email, token, next = '/start' }: SignInLink): string {
  return `/api/auth/callback/email?${new URLSearchParams({ email, token, callbackUrl: next }).toString()}`;
}

export async function storeSignInLink(tx: Transaction, { email, token }: SignInLink): Promise<void> {
  await tx.signInToken.create({
    data: { hash: sha256(token), email, expires: new Date(Date.now() + linkMinutes * 60_000) },
  });
}

/** Makes a link that is not sent by email: for the operator's shell, the first admin and the demo. */
export async function issueSignInLink(email: string): Promise<SignInLink> {
  const token = randomToken();
  await storeSignInLink(db(), { email, token });
  return { email, token };
}

export async function isUsable({ email, token }: SignInLink): Promise<boolean> {
  const stored = await db().signInToken.findUnique({ where: { hash: sha256(token) } });
  return stored?.email === email && stored.expires > new Date();
}
