import { X509Certificate } from 'node:crypto';
import type { Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { isFirstTime, tell } from '@/lib/mail/tell';
import { day, utcMinute } from '@/lib/text/dates';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { earliestAnswerExpiry } from './feed-status';
import type { Hold } from '../hold/shrinkage';

export interface Warning {
  title: string;
  advice: string;
  /** Staff are mailed once for each value of it. */
  occasion: string;
}

function expiry(what: string, time: Date | undefined, now: Date, marks: number[], advice: string): Warning[] {
  const mark = time && marks.find((days) => time.getTime() - now.getTime() <= days * day);
  if (!time || mark === undefined) return [];
  const title = `${what} ${mark === 0 ? 'expired' : 'will expire'} on ${utcMinute(time)}`;
  return [{ title, advice, occasion: `${title} ${mark}` }];
}

/** What threatens the feeds. Pages show it too, since a worker that is down sends no mail. */
export async function publicationWarnings(tx: Transaction, now: Date): Promise<Warning[]> {
  const { signingCertificate, publicationFailure, hold } = await getFederation(tx);
  const last = await tx.publication.findFirst({ select: { validUntil: true }, orderBy: { id: 'desc' } });
  const combined = await tx.feed.findUnique({ where: { name: 'combined.xml' }, select: { validUntil: true } });
  const answers = await earliestAnswerExpiry(tx);
  const answersFirst = answers && last && answers < last.validUntil;
  const certificateEnd = signingCertificate ? new Date(new X509Certificate(signingCertificate).validTo) : undefined;
  const today = now.toISOString().slice(0, 10);
  return [
    ...(publicationFailure
      ? [{ title: 'The last publication failed', advice: publicationFailure, occasion: `failure ${today}` }]
      : []),
    ...(hold
      ? [
          {
            title: 'A large removal waits for a curator',
            advice:
              'It would drop more than a tenth of a feed. Until a curator lets it through, those entities stay as they are.',
            occasion: `hold ${today} ${(hold as unknown as Hold).digest}`,
          },
        ]
      : []),
    ...expiry(
      answersFirst ? 'Answers to metadata queries' : 'The feeds',
      answersFirst ? answers : last?.validUntil,
      now,
      [0, 1, 3, 5, 8],
      'They are signed daily, unless something is wrong. See that the worker runs.',
    ),
    // It outlasts its upstream's copy by six hours, and the worker replaces it when that copy ends.
    ...expiry(
      'The combined feed',
      combined && last && combined.validUntil < last.validUntil ? combined.validUntil : undefined,
      now,
      [0, 0.23],
      "An upstream's copy has ended, and the feed was not signed anew. See that the worker runs.",
    ),
    ...expiry(
      'The signing certificate',
      certificateEnd,
      now,
      [0, 7, 30, 90, 180],
      'Roll the key over. Members need weeks to take up the next one.',
    ),
  ];
}

export async function warnStaff(tx: Transaction, now: Date): Promise<void> {
  for (const { title, advice, occasion } of await publicationWarnings(tx, now)) {
    const mail = { subject: title, body: `${title}.\n\n${advice}`, path: '/staff/dashboard' };
    if (await isFirstTime(tx, sha256(occasion)))
      await tell(tx, null, { roles: { hasSome: ['curator', 'admin'] } }, mail);
  }
}
