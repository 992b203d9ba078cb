import { X509Certificate } from 'node:crypto';
import type { Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { queueMail } from '@/lib/mail/queue-mail';
import { day } from '@/lib/registry/entities/periods';
import { getFederation } from '@/lib/registry/federation/get-federation';
import type { Hold } from './shrinkage';

export interface Warning {
  title: string;
  advice: string;
  /** Staff are mailed once for each value of it. */
  occasion: string;
}

function expiry(what: string, time: Date | undefined, now: Date, marks: number[], advice: string): Warning[] {
  const mark = time && marks.find((days) => time.getTime() - now.getTime() <= days * day);
  if (!time || mark === undefined) return [];
  const title = `${what} ${mark === 0 ? 'expired' : 'will expire'} on ${time.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return [{ title, advice, occasion: `${title} ${mark}` }];
}

/** What threatens the feeds. Pages show it too, since a worker that is down sends no mail. */
export async function publicationWarnings(tx: Transaction, now: Date): Promise<Warning[]> {
  const { signingCertificate, publicationFailure, hold } = await getFederation(tx);
  const last = await tx.publication.findFirst({ select: { validUntil: true }, orderBy: { id: 'desc' } });
  const certificateEnd = signingCertificate ? new Date(new X509Certificate(signingCertificate).validTo) : undefined;
  const today = now.toISOString().slice(0, 10);
  return [
    ...(publicationFailure
      ? [{ title: 'The last publication failed', advice: publicationFailure, occasion: `failure ${today}` }]
      : []),
    ...(hold
      ? [
          {
            title: 'A publication waits for a curator',
            advice:
              'It would drop more than a tenth of a feed. Until a curator lets it through, nothing new is published.',
            occasion: `hold ${today} ${(hold as unknown as Hold).digest}`,
          },
        ]
      : []),
    ...expiry(
      'The feeds',
      last?.validUntil,
      now,
      [0, 1, 3, 5, 8],
      'They are signed daily, unless something is wrong. See that the worker runs.',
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
    const { count } = await tx.reminder.createMany({ data: { key: sha256(occasion) }, skipDuplicates: true });
    const people = count > 0 ? await tx.user.findMany({ where: { roles: { hasSome: ['curator', 'admin'] } } }) : [];
    for (const { email } of people)
      await queueMail(tx, { to: email, subject: title, body: `${title}.\n\n${advice}`, path: '/staff/dashboard' });
  }
}
