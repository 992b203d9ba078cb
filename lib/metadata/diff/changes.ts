import type { Entity } from '../entity/entity';
import { areas, type Fact, factsOf } from './facts';
import { xmlLines } from './xml-lines';

/** Something was added where `before` is null, and removed where `after` is. */
export interface Change extends Omit<Fact, 'value'> {
  before: string | null;
  after: string | null;
}

function missingFrom(others: Fact[], facts: Fact[]): Fact[] {
  const counts = new Map<string, number>();
  const keyOf = ({ id, value }: Fact): string => JSON.stringify([id, value]);
  for (const fact of others) counts.set(keyOf(fact), (counts.get(keyOf(fact)) ?? 0) + 1);
  return facts.filter((fact) => {
    const left = counts.get(keyOf(fact)) ?? 0;
    counts.set(keyOf(fact), left - 1);
    return left <= 0;
  });
}

export function compareFacts(before: Fact[], after: Fact[]): Change[] {
  const removed = missingFrom(after, before);
  const changes = missingFrom(before, after).map(({ value, ...added }): Change => {
    const index = removed.findIndex((fact) => fact.id === added.id);
    return { ...added, before: removed.splice(index, Number(index >= 0))[0]?.value ?? null, after: value };
  });
  return [...changes, ...removed.map(({ value, ...fact }) => ({ ...fact, before: value, after: null }))];
}

export function riskiestFirst(changes: Change[]): Change[] {
  return changes.toSorted((a, b) => areas.indexOf(a.area) - areas.indexOf(b.area));
}

/** What changed, in words. Formatting and prefixes are no change. */
export function describeChanges(before: Entity, after: Entity): Change[] {
  const changes = compareFacts(factsOf(before), factsOf(after));
  if (changes.length > 0 || xmlLines(before.root).join() === xmlLines(after.root).join()) return riskiestFirst(changes);
  // Consumers take the first key or endpoint that suits them.
  return [
    { area: 'settings', id: 'order', label: 'Order or place of elements', before: 'As it was', after: 'See the XML' },
  ];
}
