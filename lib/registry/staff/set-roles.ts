import { z } from 'zod';
import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { StaffRole } from '@/lib/db/generated/enums';
import { Refusal } from '@/lib/errors';
import { email } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';

export const setRolesInput = z.object({
  email,
  roles: z.array(z.enum(StaffRole)).default([]),
  /** Adds these roles to those that the person has. */
  add: z.boolean().optional(),
});

/** The person needs no account yet: they get these roles when they first sign in. */
export function setRoles(actor: Actor, input: z.infer<typeof setRolesInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    // Two admins who remove each other at once must not both succeed.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.roles'))`;
    const before = await tx.user.findUnique({ where: { email: input.email } });
    const wanted = [...input.roles, ...((input.add && before?.roles) || [])];
    const roles = Object.values(StaffRole).filter((role) => wanted.includes(role));
    const changed = changes({ roles: before?.roles ?? [] }, { roles });
    if (!changed) return;

    const person = await tx.user.upsert({
      where: { email: input.email },
      create: { email: input.email, roles },
      update: { roles },
    });
    if ((await tx.user.count({ where: { roles: { has: 'admin' } } })) === 0) {
      throw new Refusal('conflict', 'This is the last admin. Make someone else an admin first.');
    }
    await audit(tx, actor, 'roles.changed', { personId: person.id, ...changed });
    await queueMail(tx, {
      to: person.email,
      subject: 'Your staff roles have changed',
      body:
        roles.length > 0
          ? `${actor.email} gave you these roles: ${roles.join(', ')}.`
          : `${actor.email} removed your staff roles.`,
      path: '/start',
    });
  });
}
