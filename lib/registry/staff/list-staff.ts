import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { User } from '@/lib/db/generated/client';

export async function listStaff(actor: Actor): Promise<(User & { secondFactor: { createdAt: Date } | null })[]> {
  authorise(actor, 'federation.manage');
  return db().user.findMany({
    where: { roles: { isEmpty: false } },
    include: { secondFactor: { select: { createdAt: true } } },
    orderBy: { email: 'asc' },
  });
}
