import { Refusal } from '@/lib/errors';
import type { ReleasedRequest } from '@/lib/registry/requests/mark-published';
import type { Federation } from '@/lib/registry/settings/get-federation';
import { earliest } from '@/lib/text/dates';
import type { SigningKey } from '@/lib/trust/signing-key';
import type { CacheKey } from '../select/cache-key';
import type { Plan } from '../select/select-entities';
import { currentForms, currentKeys } from './form-cache';
import { isSafe, type Prepared } from './prepared-entity';

export interface FeedEntity extends Prepared {
  upstreamId?: string;
  /** When an upstream entity expires. */
  notAfter?: Date;
}

/** All that one signing of the feeds needs. The database's Publication row records it afterwards. */
export interface Publication {
  /** Each entityID once, in the order of their ids. */
  entities: FeedEntity[];
  /** Entities of our own that no feed may include. */
  unsafe: Prepared[];
  federation: Federation;
  key: SigningKey;
  plan: Plan;
  /** The released requests that this publication carries out. */
  requests: ReleasedRequest[];
  now: Date;
}

// The forms that this process published last. With them, a release prepares and reads only the released entities.
let lastForms = new Map<CacheKey, Prepared>();

/** Where two entities have one entityID, ours wins, even if it is in no feed. Otherwise the oldest upstream feed wins. */
export async function prepareEntities(
  federation: Federation,
  { own, upstreams, expiries, suspended }: Plan,
): Promise<Pick<Publication, 'entities' | 'unsafe'>> {
  const currentKey = currentKeys(federation);
  const wanted: (Pick<FeedEntity, 'cacheKey' | 'upstreamId' | 'notAfter'> & { storedKey?: string })[] = [
    ...own,
    ...upstreams.flatMap(({ id: upstreamId, storedKeys, validUntil }) =>
      storedKeys.map((storedKey) => {
        const notAfter = earliest(validUntil, expiries.get(storedKey));
        return { storedKey, cacheKey: currentKey(storedKey), upstreamId, notAfter };
      }),
    ),
  ];
  const known = lastForms;
  const unknown = wanted.filter(({ cacheKey }) => !known.has(cacheKey)).map((one) => one.storedKey ?? one.cacheKey);
  for await (const form of currentForms(federation, unknown)) known.set(form.cacheKey, form);

  const entities = new Map<string, FeedEntity>();
  const unsafe: Prepared[] = [];
  const reserved = new Set(suspended);
  lastForms = new Map();
  for (const { cacheKey, upstreamId, notAfter } of wanted) {
    const prepared = known.get(cacheKey);
    if (!prepared) throw new Refusal('unavailable', 'A stored entity is missing, so nothing was signed.');
    lastForms.set(cacheKey, prepared);
    if (upstreamId) {
      if (isSafe(prepared) && !entities.has(prepared.id) && !reserved.has(prepared.id))
        entities.set(prepared.id, { ...prepared, upstreamId, notAfter });
    } else if (entities.has(prepared.id)) {
      throw new Refusal('unavailable', `${prepared.entityID} is registered twice. Nothing was signed.`);
    } else if (isSafe(prepared)) {
      entities.set(prepared.id, prepared);
    } else {
      unsafe.push(prepared);
      reserved.add(prepared.id);
    }
  }
  return { entities: inOrder([...entities.values()]), unsafe };
}

export function inOrder(entities: FeedEntity[]): FeedEntity[] {
  return entities.sort((a, b) => (a.id < b.id ? -1 : 1));
}
