import type { Actor } from '@/lib/auth/actor';
import type { NameChange, Separation } from '@/lib/db/generated/client';

/** Why separation of duties keeps this reviewer from deciding, or null where it does not. */
export function whyNotAllowedToDecide(separation: Separation, actor: Actor, change: NameChange): string | null {
  if (separation === 'off') return null;
  if (change.askerId === actor.id) return 'You asked for this change, so another reviewer must decide it.';
  if (actor.organisationIds.includes(change.organisationId))
    return 'This is your own organisation, so another reviewer must decide it.';
  return null;
}
