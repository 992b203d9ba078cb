import { transaction } from '@/lib/db/client';
import { queueMail } from '@/lib/mail/queue-mail';
import { confirmPath, linkMinutes, type SignInLink, storeSignInLink } from '@/lib/auth/sign-in-link';

/** The token and its email are stored together, because the worker does not send a link whose token it cannot find. */
export function emailSignInLink(link: SignInLink): Promise<void> {
  return transaction(async (tx) => {
    await storeSignInLink(tx, link);
    await queueMail(tx, {
      to: link.email,
      subject: 'Your sign-in link',
      body: `Open this link to sign in. It works once, within ${linkMinutes} minutes. If you did not ask for it, ignore this email.`,
      path: confirmPath(link),
      signIn: true,
    });
  });
}
