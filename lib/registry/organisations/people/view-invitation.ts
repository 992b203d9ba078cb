import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import type { Outcome } from '@/lib/db/generated/enums';
import { found } from '@/lib/errors';

export interface InvitationView {
  id: string;
  legalName: string;
  inviter: string;
  expires: Date;
  state: Outcome | 'expired';
}

/** Null if the invitation is for someone else. */
export async function viewInvitation(actor: Actor, id: string): Promise<InvitationView | null> {
  const { userId, organisation, inviter, expires, outcome } = found(
    await db().invitation.findUnique({ where: { id }, include: { organisation: true, inviter: true } }),
    'invitation',
  );
  if (userId !== actor.id) return null;
  const state = outcome === 'waiting' && expires <= new Date() ? 'expired' : outcome;
  return { id, legalName: organisation.legalName, inviter: inviter.email, expires, state };
}
