import { z } from 'zod';
import type { AuditDetails } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise, type Permission } from '@/lib/auth/permissions';
import type { Transaction } from '@/lib/db/client';
import type { Entity, Organisation } from '@/lib/db/generated/client';
import { found, Refusal } from '@/lib/errors';
import { id, prose } from '@/lib/input';
import { lockOrganisation } from '@/lib/registry/organisations/lock-organisation';

export const entityInput = z.object({ entityKey: id });
/** The input of a suspension, a move or an amendment by staff. */
export const staffActionInput = entityInput.extend({ reason: prose('Give a reason. The owner will read it.') });

export type OwnedEntity = Entity & { organisation: Organisation };
export type RegisteredEntity = OwnedEntity & { releasedDigest: string };

export async function loadEntity(
  tx: Transaction,
  actor: Actor,
  permission: Permission,
  key: string,
): Promise<OwnedEntity> {
  const entity = found(await tx.entity.findUnique({ where: { key }, include: { organisation: true } }), 'entity');
  authorise(actor, permission, entity.organisationId);
  return entity;
}

export function registered(entity: OwnedEntity): RegisteredEntity {
  const { releasedDigest } = entity;
  if (!releasedDigest) throw new Refusal('conflict', 'This entity is not registered.');
  return { ...entity, releasedDigest };
}

/** Loads an entity, and locks it until the transaction ends. The organisations `others` are locked too. */
export async function lockAnyEntity(
  tx: Transaction,
  actor: Actor,
  permission: Permission,
  key: string,
  ...others: string[]
): Promise<OwnedEntity> {
  const { organisationId } = await loadEntity(tx, actor, permission, key);
  for (const id of [organisationId, ...others].sort()) await lockOrganisation(tx, id);
  const entity = await loadEntity(tx, actor, permission, key);
  if (entity.organisationId !== organisationId)
    throw new Refusal('conflict', 'This entity has just moved to another organisation. Reload the page.');
  return entity;
}

/** As `lockAnyEntity`, for one that must be registered. */
export async function lockEntity(...given: Parameters<typeof lockAnyEntity>): Promise<RegisteredEntity> {
  return registered(await lockAnyEntity(...given));
}

export function entitySubject({ key, organisationId }: Entity): AuditDetails {
  return { entityKey: key, organisationId };
}

export async function assertNoOpenRequest(tx: Transaction, { key }: Entity): Promise<void> {
  const open = await tx.request.findUnique({ where: { openFor: key }, select: { number: true } });
  if (open)
    throw new Refusal('conflict', `Request ${open.number} for this entity is open. Finish or withdraw it first.`);
}
