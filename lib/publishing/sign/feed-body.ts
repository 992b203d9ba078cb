import { sha256 } from '@/lib/digest';
import type { SigningKey } from '@/lib/trust/signing-key';
import { type Aggregate, signAggregate } from './aggregate';
import type { Part } from '../store/chunks';
import type { Member } from '../prepare/contents';

const text = (value: string): Part => ({ pieces: [Buffer.from(value)] });

/** By the first digits of their ids, so that an entity that comes or goes leaves every other group as it was. */
function inGroups(members: Member[]): Member[][] {
  const megabytes = members.reduce((sum, { xml }) => sum + xml.length, 0) / 2 ** 20;
  const width = members.length > 1000 || megabytes > 16 ? 4 : members.length > 100 || megabytes > 2 ? 32 : 256;
  const groups = new Map<number, Member[]>();
  for (const member of members) {
    const number = Math.floor(parseInt(member.id.slice(0, 2), 16) / width);
    if (!groups.get(number)?.push(member)) groups.set(number, [member]);
  }
  return [...groups.values()];
}

const keyOf = (kind: string, group: Member[]): string => sha256(kind + group.map(({ cacheKey }) => cacheKey).join());

export async function aggregateParts(
  key: SigningKey,
  about: Omit<Aggregate, 'entities'>,
  members: Member[],
): Promise<Part[]> {
  const { head, tail } = await signAggregate(key, { ...about, entities: members.map(({ xml }) => xml) });
  const groups = inGroups(members).map((group) => ({ key: keyOf('xml', group), pieces: group.map(({ xml }) => xml) }));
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

export function discoveryParts(members: Member[]): Part[] {
  const comma = Buffer.from(',\n');
  const groups = inGroups(members).map((group, index) => ({
    pieces: group.flatMap(({ discovery }) => [comma, discovery]).slice(index > 0 ? 0 : 1),
  }));
  return [text('[\n'), ...groups, text('\n]\n')];
}
