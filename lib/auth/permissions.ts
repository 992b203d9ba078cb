import type { StaffRole } from '@/lib/db/generated/enums';
import { Refusal } from '@/lib/errors';
import { oneOf } from '@/lib/text/lists';
import type { Actor } from './actor';

type Holder = StaffRole | 'representative';

const staff: Holder[] = ['reviewer', 'curator', 'admin'];

/** Who may do what. A representative holds a permission only over their own organisation's things. */
const permissions = {
  'organisation.view': ['representative', ...staff],
  'organisation.act': ['representative'],
  'representatives.manage': ['representative', 'admin'],
  'join.decide': ['representative', 'reviewer', 'admin'],
  'name-change.decide': ['reviewer'],
  'contact.ask': ['representative', 'reviewer'],
  'request.comment': ['representative', ...staff],
  'registry.view': staff,
  'request.decide': ['reviewer'],
  'request.release': ['curator'],
  'entity.amend': staff,
  'entity.suspend': ['curator'],
  'entity.move': ['admin'],
  'key.block': ['curator'],
  'email.dismiss': staff,
  'federation.manage': ['admin'],
  'audit.view': ['admin'],
} satisfies Record<string, Holder[]>;

export type Permission = keyof typeof permissions;

const names: Record<Holder, string> = {
  representative: 'a representative of this organisation',
  reviewer: 'a reviewer',
  curator: 'a curator',
  admin: 'an admin',
};

export function may(actor: Actor, permission: Permission, organisationId?: string): boolean {
  return permissions[permission].some((holder: Holder) =>
    holder === 'representative'
      ? actor.organisationIds.some((own) => own === organisationId)
      : actor.roles.includes(holder),
  );
}

export function authorise(actor: Actor, permission: Permission, organisationId?: string): void {
  if (may(actor, permission, organisationId)) return;
  const holders = oneOf(permissions[permission].map((holder) => names[holder]));
  throw new Refusal('forbidden', `Only ${holders} can do this.`);
}
