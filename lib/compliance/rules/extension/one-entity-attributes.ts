import { descendants } from '@/lib/metadata/xml/tree';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const oneEntityAttributes = defineRule({
  id: 'extension/one-entity-attributes',
  example: { passes: 'One EntityAttributes element holds all attributes.', fails: 'There are two.' },
  subjects: wholeEntity,
  check: (root) =>
    descendants(root, 'mdattr:EntityAttributes')
      .slice(1)
      .map((one) => problem(one, null, 'entity-attributes-repeated')),
});
