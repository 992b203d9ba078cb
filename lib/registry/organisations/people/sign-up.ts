import type { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { createOrganisation } from '../create-organisation';
import { type detailsInput, findByLegalName } from '../details';
import { askToJoin } from './ask-to-join';

export type SignedUp = { organisationId: string } | { joinRequestId: string };

/** Creates the organisation or, where its name is registered, asks to join it. */
export async function signUp(actor: Actor, details: z.infer<typeof detailsInput>): Promise<SignedUp> {
  let existing = await findByLegalName(db(), details.legalName);
  if (!existing) {
    try {
      return { organisationId: await createOrganisation(actor, details) };
    } catch (error) {
      // Someone else may have signed up under this name in the same moment.
      existing = await findByLegalName(db(), details.legalName);
      if (!existing) throw error;
    }
  }
  const organisationId = existing.id;
  if ((await db().membership.count({ where: { organisationId, userId: actor.id } })) > 0) return { organisationId };
  return { joinRequestId: await askToJoin(actor, organisationId, details.legalName) };
}
