import type { LiveChecksProps } from '@/components/live/live-checks-card';
import type { Actor } from '@/lib/auth/actor';
import { liveChecks } from '@/lib/registry/entities/view-live-checks';
import { liveChecksAction } from './actions';

export async function liveChecksProps(
  actor: Actor,
  entityKey: string,
  of: LiveChecksProps['of'],
): Promise<LiveChecksProps> {
  return { entityKey, of, initial: await liveChecks(actor, { entityKey, of, start: false }), action: liveChecksAction };
}
