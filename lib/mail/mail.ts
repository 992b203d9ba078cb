import { seal as sealValue, unseal as unsealValue } from '@/lib/auth/seal';
import { mailLifeSeconds } from '@/lib/jobs/enqueue';

export interface Mail {
  to: string;
  subject: string;
  body: string;
  /** The portal's page that the mail leads to. */
  path: string;
  /** A sign-in link is sent first, and only while it works. Without a mail server, it also goes to the console. */
  signIn?: boolean;
}

/** Queued mail is encrypted, so that whoever reads the database or a backup finds no usable sign-in link. */
export function seal(mail: Mail): Promise<string> {
  return sealValue('mail', mail, mailLifeSeconds);
}

export function unseal(sealed: string): Promise<Mail> {
  return unsealValue<Mail>('mail', sealed);
}
