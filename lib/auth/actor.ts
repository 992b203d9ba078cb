import { db } from '@/lib/db/client';
import type { StaffRole } from '@/lib/db/generated/enums';

/** The signed-in person. It is loaded anew for each request, so a removed role is gone at once. */
export interface Actor {
  id: string;
  email: string;
  roles: StaffRole[];
  /** The organisations that they represent. */
  organisationIds: string[];
}

export async function findActor(email: string): Promise<Actor | null> {
  const user = await db().user.findUnique({ where: { email }, include: { memberships: true } });
  if (!user) return null;
  const organisationIds = user.memberships.map((membership) => membership.organisationId);
  return { id: user.id, email: user.email, roles: user.roles, organisationIds };
}
