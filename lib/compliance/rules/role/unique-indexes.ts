import { attribute, descendants, valueOf } from '@/lib/metadata/tree';
import { rewrite } from '../../fixes/fix';
import { defineRule, problem } from '../../rule';

export const uniqueIndexes = defineRule({
  id: 'role/unique-indexes',
  example: {
    passes: 'Two AssertionConsumerService elements with the indexes 0 and 1.',
    fails: 'Both with the index 0.',
  },
  subjects: (entity) =>
    entity.roles
      .map(({ element }) => descendants(element).filter((child) => attribute(child, 'index')))
      .filter(({ length }) => length > 0),
  *check(elements) {
    const seen = new Set<string>();
    const free = String(elements.reduce((most, one) => Math.max(most, Number(valueOf(one, 'index')) || 0), 0) + 1);
    for (const element of elements) {
      const index = String(Number(valueOf(element, 'index')));
      if (seen.has(element.name + index))
        yield problem(element, index, `Another ${element.localName} has the index ${index}. Give this one its own.`, {
          fix: rewrite(attribute(element, 'index') ?? element, free, `Give it the index ${free}`, false),
        });
      seen.add(element.name + index);
    }
  },
});
