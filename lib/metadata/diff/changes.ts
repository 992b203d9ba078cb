import type { Entity } from '../entity/entity';
import { type Area, areas, type Fact, factsOf } from './facts';
import { xmlLines } from './xml-lines';

/** Something was added where `before` is null, and removed where `after` is. */
export interface Change {
  area: Area;
  label: string;
  before: string | null;
  after: string | null;
}

function missingFrom(others: Fact[], facts: Fact[]): Fact[] {
  const counts = new Map<string, number>();
  const idOf = ({ label, value }: Fact): string => JSON.stringify([label, value]);
  for (const fact of others) counts.set(idOf(fact), (counts.get(idOf(fact)) ?? 0) + 1);
  return facts.filter((fact) => {
    const left = counts.get(idOf(fact)) ?? 0;
    counts.set(idOf(fact), left - 1);
    return left <= 0;
  });
}

export function compareFacts(before: Fact[], after: Fact[]): Change[] {
  const removed = missingFrom(after, before);
  const changes = missingFrom(before, after).map(({ area, label, value }): Change => {
    const index = removed.findIndex((fact) => fact.label === label);
    return { area, label, before: removed.splice(index, Number(index >= 0))[0]?.value ?? null, after: value };
  });
  return [...changes, ...removed.map(({ area, label, value }) => ({ area, label, before: value, after: null }))];
}

export function riskiestFirst(changes: Change[]): Change[] {
  return changes.toSorted((a, b) => areas.indexOf(a.area) - areas.indexOf(b.area));
}

/** What changed, in words. Formatting and prefixes are no change. */
export function describeChanges(before: Entity, after: Entity): Change[] {
  const changes = compareFacts(factsOf(before), factsOf(after));
  if (changes.length > 0 || xmlLines(before.root).join() === xmlLines(after.root).join()) return riskiestFirst(changes);
  // Consumers take the first key or endpoint that suits them.
  return [{ area: 'settings', label: 'Order or place of elements', before: 'As it was', after: 'See the XML' }];
}
