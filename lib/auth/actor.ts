import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import type { StaffRole } from '@/lib/db/generated/enums';

/** The signed-in person. It is loaded anew for each request, so a removed role is gone at once. */
export interface Actor {
  id: string;
  email: string;
  roles: StaffRole[];
  /** The organisations that they represent. */
  organisationIds: string[];
  hasSecondFactor: boolean;
}

export const actorShape = {
  include: { memberships: true, secondFactor: { select: { userId: true } } },
} satisfies Prisma.UserDefaultArgs;

export function toActor(user: Prisma.UserGetPayload<typeof actorShape>): Actor {
  const { id, email, roles, memberships, secondFactor } = user;
  const organisationIds = memberships.map((membership) => membership.organisationId);
  return { id, email, roles, organisationIds, hasSecondFactor: secondFactor !== null };
}

export async function findActor(email: string): Promise<Actor | null> {
  const user = await db().user.findUnique({ where: { email }, ...actorShape });
  return user && toActor(user);
}
