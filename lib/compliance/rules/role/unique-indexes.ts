import { attribute, descendants, valueOf } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { rewrite } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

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
    const taken = new Set(elements.map((one) => Number(valueOf(one, 'index'))));
    let free = 1;
    while (taken.has(free)) free++;
    for (const element of elements) {
      const index = String(Number(valueOf(element, 'index')));
      if (seen.has(element.name + index))
        yield problem(element, index, because('index-repeated', { element: element.localName }), {
          fix: rewrite(attribute(element, 'index') ?? element, String(free), `Give it the index ${free}`, false),
        });
      seen.add(element.name + index);
    }
  },
});
