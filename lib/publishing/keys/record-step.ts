import type { AuditAction } from '@/lib/audit/actions';
import { audit, type AuditDetails } from '@/lib/audit/audit';
import type { Transaction } from '@/lib/db/client';
import { tell } from '@/lib/mail/tell';

/** Audits a step of a rollover. Steps run at a shell, where nobody is signed in, so every admin gets an email. */
export async function recordStep(
  tx: Transaction,
  action: AuditAction,
  details: AuditDetails,
  email: { subject: string; body: string },
): Promise<void> {
  await audit(tx, null, action, details);
  const body = `${email.body}\n\nThis was done with the command fedreg key. If you did not expect it, ask whoever runs the portal at once.`;
  await tell(tx, null, { roles: { has: 'admin' } }, { subject: email.subject, body, path: '/feeds' });
}
