import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { id, prose } from '@/lib/input';
import { auditSubject, lockRequest } from './lock-request';
import { notify } from './notify';

export const commentInput = z.object({
  requestId: id,
  body: prose('Write your comment first.'),
  staffOnly: z.coerce.boolean().default(false),
});

export function addComment(actor: Actor, { requestId, body, staffOnly }: z.infer<typeof commentInput>): Promise<void> {
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'request.comment', requestId);
    if (staffOnly) authorise(actor, 'registry.view');

    const comment = await tx.comment.create({ data: { requestId, body, staffOnly, authorId: actor.id } });
    await audit(tx, actor, 'request.commented', {
      ...auditSubject(request),
      after: { comment: comment.id, staffOnly },
    });
    const to =
      staffOnly || actor.organisationIds.includes(request.entity.organisationId) ? 'reviewer' : 'representative';
    const subject = (title: string): string => `${title} has a new comment`;
    await notify(tx, actor, request, { to, subject }, `${actor.email} wrote:\n${body}`);
  });
}
