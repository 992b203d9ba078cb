import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise, may } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { eraseMailTo } from '@/lib/mail/queue-mail';
import { lockOrganisation } from '@/lib/registry/organisations/lock-organisation';
import { assertAnAdminIsLeft, findPerson, lockOut, lockRoles, type PersonInput } from '@/lib/registry/staff/person';

/** People erase their own account, and admins any. The row stays without the address, since audit events name its id. */
export function erasePerson(actor: Actor, input: PersonInput): Promise<void> {
  return transaction(async (tx) => {
    if (input.person !== actor.email) authorise(actor, 'federation.manage');
    await lockRoles(tx);
    const { id: userId, email } = await findPerson(tx, input.person);
    const where = { userId };
    for (const { organisationId } of await tx.membership.findMany({ where, orderBy: { organisationId: 'asc' } })) {
      const { legalName } = await lockOrganisation(tx, organisationId);
      if (!may(actor, 'federation.manage') && (await tx.membership.count({ where: { organisationId } })) === 1)
        throw new Refusal(
          'conflict',
          `You are the last representative of ${legalName}. Invite another, or ask an admin.`,
        );
    }

    await lockOut(tx, { id: userId, email });
    await tx.membership.deleteMany({ where });
    await tx.secondFactor.deleteMany({ where });
    await tx.invitation.deleteMany({ where });
    await tx.joinRequest.deleteMany({ where });
    await tx.contactLink.deleteMany({ where: { email } });
    await eraseMailTo(tx, email);
    await tx.user.update({ where: { id: userId }, data: { email: `${userId}@erased.invalid`, roles: [] } });
    await assertAnAdminIsLeft(tx);
    await audit(tx, actor, 'account.erased', { personId: userId });
  });
}
