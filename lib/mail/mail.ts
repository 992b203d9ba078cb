import { decode, encode } from 'next-auth/jwt';
import { secret } from '@/lib/auth/secret';
import { mailLifeSeconds } from './mail-life';

export interface Mail {
  to: string;
  subject: string;
  body: string;
  /** The portal's page that the mail leads to. */
  path: string;
  /** Without a mail server, a sign-in link also goes to the console. */
  signIn?: boolean;
}

const salt = 'fedreg.mail';

/** Queued mail is encrypted, so that whoever reads the database or a backup finds no usable sign-in link. */
export async function seal(mail: Mail): Promise<string> {
  return encode({ token: { mail }, secret: await secret(), salt, maxAge: mailLifeSeconds });
}

export async function unseal(sealed: string): Promise<Mail> {
  const token = await decode({ token: sealed, secret: await secret(), salt });
  return token?.mail as Mail;
}
