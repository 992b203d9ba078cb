import { type ListedEvent, readEvents } from '@/lib/audit/find-events';
import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';

/** The events of an entity or one of its requests, newest first. Representatives do not learn of staff-only notes. */
export async function readTimeline(
  actor: Actor,
  of: { entityKey: string; requestId?: string },
): Promise<ListedEvent[]> {
  const events = await readEvents(of);
  return may(actor, 'registry.view') ? events : events.filter((event) => !event.after.staffOnly);
}
