import { attribute, descendants, valueOf } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

export const uniqueIndexes = defineRule({
  id: 'role/unique-indexes',
  subjects: (entity) =>
    entity.roles
      .map(({ element }) => descendants(element).filter((child) => attribute(child, 'index')))
      .filter(({ length }) => length > 0),
  *check(elements) {
    const seen = new Set<string>();
    for (const element of elements) {
      const index = String(Number(valueOf(element, 'index')));
      if (seen.has(element.name + index))
        yield problem(element, index, `Another ${element.localName} has the index ${index}. Give this one its own.`);
      seen.add(element.name + index);
    }
  },
});
