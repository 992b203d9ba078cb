// pg-boss's own retry keeps a job's priority and creation time, so emails that fail slowly would stay ahead of all later
// ones. A failed attempt therefore replaces its job with a new one, at the back of the queue. The new job has the same
// id, which is the email's Message-ID, and keeps its history in its data, which a backup copies.

import { isUsable } from '@/lib/auth/sign-in-link';
import { type Transaction, transaction } from '@/lib/db/client';
import type { UndeliveredReason } from '@/lib/db/generated/enums';
import { dequeue, enqueue, type JobData, type MailRetry } from '@/lib/jobs/enqueue';
import { log } from '@/lib/log';
import { classifyFailure } from './classify-failure';
import { deliver } from './deliver';
import { type Mail, unseal } from './mail';
import { lockMailQueue, priorities } from './queue-mail';

const giveUpAfterMs = 5 * 86_400_000;
const maxReplyLength = 500;

/** An undelivered email keeps no address but its recipient's, so that is the only one an erasure must look for. */
function withoutAddresses(text: string): string {
  return text.replace(/[^\s<>]+(@|%40)[^\s<>]*/g, '[address]');
}

/** Makes a server's reply fit to store and to show. It can quote the email's link, or just the token in it. */
function redactReply(reply: string, token: string | null): string {
  return withoutAddresses(
    (token ? reply.replaceAll(token, '[token]') : reply)
      .slice(0, maxReplyLength)
      .replace(/[\p{Cc}\p{Cs}]+/gu, ' ')
      .replace(/\S*(:\/\/|token=)\S*/g, '[link]'),
  );
}

/** It doubles from one minute. The short limit lets email flow soon after an outage, and a link arrive while it works. */
function delayMinutes(attempts: number, canWait: boolean): number {
  return Math.min(2 ** (attempts - 1), canWait ? 30 : 5);
}

/** Only the time from one refusal to the next counts, so an outage in between brings no email closer to being given up. */
function afterFailure(last: MailRetry | undefined, isRefusal: boolean, reply: string): MailRetry {
  const now = Date.now();
  const refusedMs = (last?.refusedMs ?? 0) + (isRefusal ? now - (last?.refusedAt ?? now) : 0);
  return { attempts: (last?.attempts ?? 0) + 1, refusedMs, refusedAt: isRefusal ? now : null, reply };
}

function tokenOf({ path }: Mail): string | null {
  return new URLSearchParams(path.split('?')[1]).get('token');
}

async function isExpiredLink(mail: Mail): Promise<boolean> {
  const token = tokenOf(mail);
  return Boolean(mail.signIn && token && !(await isUsable({ email: mail.to, token })));
}

/** Does nothing where an erasure has removed the job during the attempt. */
function replaceJob(id: string, replacement: (tx: Transaction) => Promise<unknown>): Promise<void> {
  return transaction(async (tx) => {
    await lockMailQueue(tx);
    if (await dequeue(tx, 'mail', id)) await replacement(tx);
  });
}

async function giveUp(id: string, mail: Mail, reason: UndeliveredReason, reply: string): Promise<void> {
  const data = { recipient: mail.to, subject: withoutAddresses(mail.subject), reason, reply };
  await replaceJob(id, (tx) => tx.undeliveredEmail.create({ data }));
  log.warn({ job: 'mail', mail: id, reason, reply }, 'An email was given up');
}

/** Makes one attempt. The email is then sent, queued again, or given up and listed for staff. */
export async function attemptDelivery(id: string, { sealed, retry: last }: JobData['mail']): Promise<void> {
  let mail: Mail | undefined;
  try {
    mail = await unseal(sealed);
    if (await isExpiredLink(mail)) await giveUp(id, mail, 'link_expired', last?.reply ?? '');
    else await deliver(id, mail);
  } catch (error) {
    const failure = classifyFailure(error);
    const isRefusal = failure === 'refused-recipient';
    const { response, message } = error as Error & { response?: string };
    const retry = afterFailure(last, isRefusal, redactReply(response ?? message, mail ? tokenOf(mail) : null));
    if (mail && failure === 'unknown-recipient') return giveUp(id, mail, 'unknown_recipient', retry.reply);
    if (mail && isRefusal && retry.refusedMs >= giveUpAfterMs) return giveUp(id, mail, 'refused', retry.reply);

    const signIn = Boolean(mail?.signIn);
    const startAfter = new Date(Date.now() + delayMinutes(retry.attempts, isRefusal && !signIn) * 60_000);
    const options = { id, startAfter, priority: signIn ? priorities.signInRetry : priorities.retry };
    await replaceJob(id, (tx) => enqueue(tx, 'mail', { sealed, retry }, options));
    log.error({ err: error, job: 'mail', mail: id }, 'An email could not be sent, and will be tried again');
  }
}
