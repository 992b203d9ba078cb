import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { type EntityState, entityStates, stateWhere } from '@/lib/registry/entities/states';
import { ageWhere } from '@/lib/registry/requests/list-requests';
import { getProfile } from '@/lib/registry/settings/get-federation';

const ages = [{ days: 0, under: 2 }, { days: 2, under: 7 }, { days: 7, under: 30 }, { days: 30 }];

export interface Dashboard {
  registered: number;
  /** The requests that wait for a reviewer, and those that wait for a curator, by their age in days. */
  queues: Record<'submitted' | 'approved', { days: number; under?: number; count: number }[]>;
  states: Record<EntityState, number>;
  /** The requirements that some entity fails, the most failed first. */
  failing: { requirement: string; title: string; count: number }[];
}

export async function viewDashboard(actor: Actor): Promise<Dashboard> {
  authorise(actor, 'registry.view');
  const now = new Date();
  const registered = { releasedDigest: { not: null } };
  const queue = (status: 'submitted' | 'approved'): Promise<Dashboard['queues']['submitted']> =>
    Promise.all(
      ages.map(async (age) => ({
        ...age,
        count: await db().request.count({ where: { status, ...ageWhere(age, now) } }),
      })),
    );
  const states = await Promise.all(
    (Object.keys(entityStates) as EntityState[]).map(async (state) => [
      state,
      await db().entity.count({ where: { ...registered, ...stateWhere(state, now) } }),
    ]),
  );
  const failing = await db().$queryRaw<{ requirement: string; count: number }[]>`
    SELECT requirement, count(*)::int FROM "Entity", unnest(failing) requirement
    WHERE "releasedDigest" IS NOT NULL GROUP BY 1 ORDER BY 2 DESC, 1`;
  const { requirements } = await getProfile();
  return {
    registered: await db().entity.count({ where: registered }),
    queues: { submitted: await queue('submitted'), approved: await queue('approved') },
    states: Object.fromEntries(states) as Dashboard['states'],
    failing: failing.map((row) => ({
      ...row,
      title: requirements.find(({ id }) => id === row.requirement)?.title ?? '',
    })),
  };
}
