import { z } from 'zod';
import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { StaffRole } from '@/lib/db/generated/enums';
import { email } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';
import { assertAnAdminIsLeft, lockRoles } from './person';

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
    await lockRoles(tx);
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
    await assertAnAdminIsLeft(tx);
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
