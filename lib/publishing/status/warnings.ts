import { X509Certificate } from 'node:crypto';
import type { Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { isFirstTime, tell } from '@/lib/mail/tell';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { day, utcMinute } from '@/lib/text/dates';
import { holdOf } from '../hold/hold';
import { earliestAnswerExpiry } from './feed-status';

export interface Warning {
  code: 'failure' | 'hold' | 'feeds-expiry' | 'answers-expiry' | 'combined-expiry' | 'certificate-expiry';
  title: string;
  advice: string;
  /** Staff get one email for each code and occasion. */
  occasion: string;
}

/** `days` are the remaining lifetimes at which staff are warned again. */
const expiries = {
  'feeds-expiry': {
    subject: 'The feeds',
    days: [0, 1, 3, 5, 8],
    advice: 'The worker normally signs them daily. Check that it is running.',
  },
  'answers-expiry': {
    subject: 'Answers to metadata queries',
    days: [0, 1, 3, 5, 8],
    advice: 'The worker normally signs them daily. Check that it is running.',
  },
  // The feed outlasts an upstream feed's copy by six hours, and the worker replaces it when that copy expires.
  'combined-expiry': {
    subject: 'The combined feed',
    days: [0, 0.23],
    advice:
      'The copy of an upstream feed expired, and the feed was not signed again. Check that the worker is running.',
  },
  'certificate-expiry': {
    subject: 'The signing certificate',
    days: [0, 7, 30, 90, 180],
    advice: 'Start a key rollover. Members need weeks to install the next certificate.',
  },
};

/** What threatens the feeds. Pages show these warnings too, because a worker that is down sends no email. */
export async function publicationWarnings(tx: Transaction, now: Date): Promise<Warning[]> {
  const federation = await getFederation(tx);
  const { signingCertificate, publicationFailure } = federation;
  const hold = holdOf(federation);
  const last = await tx.publication.findFirst({ select: { validUntil: true }, orderBy: { id: 'desc' } });
  const combined = await tx.feed.findUnique({ where: { name: 'combined.xml' }, select: { validUntil: true } });
  const answers = await earliestAnswerExpiry(tx);
  const today = now.toISOString().slice(0, 10);
  const warnings: Warning[] = [];

  function warnOfExpiry(code: keyof typeof expiries, time: Date): void {
    const { subject, days, advice } = expiries[code];
    const left = days.find((count) => time.getTime() - now.getTime() <= count * day);
    if (left === undefined) return;
    const title = `${subject} ${left === 0 ? 'expired' : 'will expire'} on ${utcMinute(time)}`;
    warnings.push({ code, title, advice, occasion: `${time.toISOString().slice(0, 16)} ${left}` });
  }

  if (publicationFailure)
    warnings.push({
      code: 'failure',
      title: 'The last publication failed',
      advice: publicationFailure,
      occasion: today,
    });
  if (hold)
    warnings.push({
      code: 'hold',
      title: 'A large removal waits for a curator',
      advice:
        'The removal would drop more than a tenth of a feed. Those entities stay published until a curator allows it.',
      occasion: `${today} ${hold.digest}`,
    });
  if (last && answers && answers < last.validUntil) warnOfExpiry('answers-expiry', answers);
  else if (last) warnOfExpiry('feeds-expiry', last.validUntil);
  if (last && combined && combined.validUntil < last.validUntil) warnOfExpiry('combined-expiry', combined.validUntil);
  if (signingCertificate) warnOfExpiry('certificate-expiry', new Date(new X509Certificate(signingCertificate).validTo));
  return warnings;
}

export async function warnStaff(tx: Transaction, now: Date): Promise<void> {
  for (const { code, title, advice, occasion } of await publicationWarnings(tx, now)) {
    const email = { subject: title, body: `${title}.\n\n${advice}`, path: '/staff/dashboard' };
    if (await isFirstTime(tx, sha256(`${code} ${occasion}`)))
      await tell(tx, null, { roles: { hasSome: ['curator', 'admin'] } }, email);
  }
}
