import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import type { JoinRequest } from '@/lib/db/generated/client';
import { daysAfter } from '@/lib/text/dates';

export interface Prospects {
  invitations: { id: string; organisation: { legalName: string } }[];
  /** Open requests, and recently rejected ones. They hold only what the person entered. */
  joinRequests: Pick<JoinRequest, 'id' | 'askedName' | 'outcome' | 'createdAt'>[];
}

/** The organisations that this person may come to represent. */
export async function listProspects({ id: userId, organisationIds }: Actor): Promise<Prospects> {
  const own = { userId, organisationId: { notIn: organisationIds } };
  return {
    invitations: await db().invitation.findMany({
      where: { ...own, outcome: 'waiting', expires: { gt: new Date() } },
      select: { id: true, organisation: { select: { legalName: true } } },
      orderBy: { id: 'desc' },
    }),
    joinRequests: await db().joinRequest.findMany({
      where: {
        ...own,
        OR: [{ outcome: 'waiting' }, { outcome: 'rejected', closedAt: { gt: daysAfter(new Date(), -14) } }],
      },
      select: { id: true, askedName: true, outcome: true, createdAt: true },
      orderBy: { id: 'desc' },
    }),
  };
}
