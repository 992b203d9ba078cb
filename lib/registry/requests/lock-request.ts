import { z } from 'zod';
import type { AuditDetails } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise, type Permission } from '@/lib/auth/permissions';
import type { Transaction } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { found } from '@/lib/errors';
import { id } from '@/lib/input';
import { lockOrganisation } from '@/lib/registry/organisations/lock-organisation';
import { kindOf } from '@/lib/registry/workflow/kinds';

export const requestShape = {
  include: { entity: { include: { organisation: true } } },
  omit: { draftText: true, draftUpload: true, draftForm: true },
} satisfies Prisma.RequestDefaultArgs;

export type LoadedRequest = Prisma.RequestGetPayload<typeof requestShape>;

export const requestInput = z.object({ requestId: id });
export type RequestInput = z.infer<typeof requestInput>;

/** The permission that a person needs to act on a request as its author. An import belongs to its organisation. */
export function authorOf(request: Pick<LoadedRequest, 'kind'>): Permission {
  const { author, editable } = kindOf(request);
  return author === 'staff' && editable ? 'entity.amend' : 'organisation.act';
}

export async function loadRequest(
  tx: Transaction,
  actor: Actor,
  permission: Permission,
  id: string,
): Promise<LoadedRequest> {
  const request = found(await tx.request.findUnique({ where: { id }, ...requestShape }), 'request');
  authorise(actor, permission === 'organisation.act' ? authorOf(request) : permission, request.entity.organisationId);
  return request;
}

/** As `loadRequest`, and nothing else can change the request or its organisation until the transaction ends. */
export async function lockRequest(
  tx: Transaction,
  actor: Actor,
  permission: Permission,
  id: string,
): Promise<LoadedRequest> {
  const { entity } = await loadRequest(tx, actor, permission, id);
  await lockOrganisation(tx, entity.organisationId);
  return loadRequest(tx, actor, permission, id);
}

export function auditSubject(request: LoadedRequest): AuditDetails {
  return { organisationId: request.entity.organisationId, entityKey: request.entityKey, requestId: request.id };
}
