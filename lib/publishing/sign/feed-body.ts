import { sha256 } from '@/lib/digest';
import type { SigningKey } from '@/lib/trust/signing-key';
import type { FeedEntity } from '../prepare/publication';
import { type Aggregate, signAggregate } from './aggregate';

/** A part of a feed, which is stored as one chunk. Parts with equal keys must have equal bytes. */
export interface Part {
  key?: string;
  pieces: Uint8Array[];
}

const text = (value: string): Part => ({ pieces: [Buffer.from(value)] });

/** Groups entities by the first digits of their ids, so that adding or removing one changes only its own group. */
function inGroups(entities: FeedEntity[]): FeedEntity[][] {
  const megabytes = entities.reduce((sum, { xml }) => sum + xml.length, 0) / 2 ** 20;
  const width = entities.length > 1000 || megabytes > 16 ? 4 : entities.length > 100 || megabytes > 2 ? 32 : 256;
  const groups = new Map<number, FeedEntity[]>();
  for (const entity of entities) {
    const number = Math.floor(parseInt(entity.id.slice(0, 2), 16) / width);
    if (!groups.get(number)?.push(entity)) groups.set(number, [entity]);
  }
  return [...groups.values()];
}

const keyOf = (kind: string, group: FeedEntity[]): string =>
  sha256(kind + group.map(({ cacheKey }) => cacheKey).join());

export async function aggregateParts(
  key: SigningKey,
  about: Omit<Aggregate, 'entities'>,
  entities: FeedEntity[],
): Promise<Part[]> {
  const { head, tail } = await signAggregate(key, { ...about, entities: entities.map(({ xml }) => xml) });
  const groups = inGroups(entities).map((group) => ({ key: keyOf('xml', group), pieces: group.map(({ xml }) => xml) }));
  return [text(head), ...groups, text(tail)];
}

export async function placeholderParts(
  key: SigningKey,
  about: Omit<Aggregate, 'entities'>,
  placeholder: string,
): Promise<Part[]> {
  const { head, tail } = await signAggregate(key, { ...about, entities: [Buffer.from(placeholder)] });
  return [text(head + placeholder + tail)];
}

export function discoveryParts(entities: FeedEntity[]): Part[] {
  const comma = Buffer.from(',\n');
  const groups = inGroups(entities).map((group, index) => ({
    pieces: group.flatMap(({ discovery }) => [comma, discovery]).slice(index > 0 ? 0 : 1),
  }));
  return [text('[\n'), ...groups, text('\n]\n')];
}
