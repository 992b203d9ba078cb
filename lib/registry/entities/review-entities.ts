import type { Profile } from '@/lib/compliance/profiles/profile';
import { db, type Transaction, transaction } from '@/lib/db/client';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { checkReleased, releasedEntities, type ReleasedEntity } from '@/lib/registry/revisions/check-released';
import { complianceStatus } from '@/lib/registry/revisions/compliance-status';
import { type GrantedException, grantedExceptions, neededExceptions } from '@/lib/registry/revisions/exceptions';
import { findFederation, getProfile } from '@/lib/registry/settings/get-federation';
import { confirmationDays } from '@/lib/registry/settings/periods';
import { day, daysAfter } from '@/lib/text/dates';
import { type EntityNotice, tellOwners } from './tell-owners';

/** The nearest of these marks, in days before a time, that has been reached. A missed reminder is not sent late. */
function markReached(time: Date, now: Date, marks: number[]): number | undefined {
  const left = (time.getTime() - now.getTime()) / day;
  return left < 0 ? undefined : marks.find((mark) => left <= mark);
}

function expiryReminders({ keys }: EntitySummary, now: Date): EntityNotice[] {
  return keys.flatMap(({ certificate }) => {
    const mark = certificate && markReached(new Date(certificate.notAfter), now, [7, 30, 60]);
    if (!mark) return [];
    return {
      subject: (name: string) => `${name} has a certificate that expires within ${mark} days`,
      body: `${certificate.subject} expires on ${certificate.notAfter.slice(0, 10)}. A rollover takes two requests, so start now.`,
      page: '/rollover',
      once: `expiry ${certificate.fingerprint} ${mark}`,
    };
  });
}

function confirmationReminders({ confirmedAt }: ReleasedEntity, now: Date): EntityNotice[] {
  const due = daysAfter(confirmedAt ?? now, confirmationDays);
  if (now < daysAfter(due, -30)) return [];
  const subject = (name: string): string =>
    now < due ? `${name} needs its yearly confirmation` : `${name} is overdue for its yearly confirmation`;
  const body = 'Confirm that the entity is still in use and correct, or ask for a change or its removal.';
  return [{ subject, body, once: `confirmation ${due.toISOString()} ${now < due ? 'due' : 'overdue'}` }];
}

function exceptionReminders(exceptions: GrantedException[], now: Date): EntityNotice[] {
  return exceptions
    .filter(({ expires }) => expires && markReached(new Date(expires), now, [30]))
    .map(({ requirement, message, expires }) => ({
      subject: (name) => `${name} has an exception that ends on ${expires}`,
      body: `${requirement}: ${message}`,
      once: `exception ${requirement} ${expires}`,
    }));
}

async function review(tx: Transaction, entity: ReleasedEntity, profile: Profile, now: Date): Promise<void> {
  const [report] = await checkReleased(tx, entity, [profile], now);
  if (!report?.entity) return;
  const exceptions = await grantedExceptions(tx, entity.key);
  const status = complianceStatus(report, exceptions, now);
  // If a release or another worker has updated the entity meanwhile, its result is newer.
  const { count } = await tx.entity.updateMany({
    where: { key: entity.key, releasedDigest: entity.releasedDigest, failing: { equals: entity.failing } },
    data: status,
  });
  if (count === 0) return;

  const fresh = report.findings.filter(
    ({ severity, requirement }) =>
      severity === 'error' && status.failing.includes(requirement) && !entity.failing.includes(requirement),
  );
  const body = fresh.map(({ requirement, message }) => `${requirement}: ${message}`).join('\n');
  const needed = neededExceptions(exceptions, report.findings);
  for (const notice of [
    ...(body ? [{ subject: (name: string) => `${name} no longer meets the policy`, body }] : []),
    ...expiryReminders(report.entity, now),
    ...exceptionReminders(needed, now),
    ...confirmationReminders(entity, now),
  ])
    await tellOwners(tx, entity, notice);
}

/** Checks every registered entity again, and sends owners their reminders. It takes nothing out of the feeds. */
export async function reviewEntities(now = new Date()): Promise<void> {
  if (!(await findFederation())) return;
  const profile = await getProfile();
  for await (const entity of releasedEntities(db())) await transaction((tx) => review(tx, entity, profile, now));
}
