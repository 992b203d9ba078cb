import { z } from 'zod';
import { seal as sealValue, unseal as unsealValue } from '@/lib/auth/seal';
import { mailLifeSeconds } from '@/lib/jobs/enqueue';

const email = z.object({
  to: z.string(),
  subject: z.string(),
  body: z.string(),
  /** The portal's page that the email links to. */
  path: z.string(),
  /** A sign-in link is sent first, and only while it works. Without a mail server, it also goes to the console. */
  signIn: z.boolean().optional(),
});
export type Mail = z.infer<typeof email>;

/** A queued email is encrypted, so that whoever reads the database or a backup finds no usable sign-in link. */
export function seal(mail: Mail): Promise<string> {
  return sealValue('mail', mail, mailLifeSeconds);
}

export function unseal(sealed: string): Promise<Mail> {
  return unsealValue('mail', sealed, email);
}
