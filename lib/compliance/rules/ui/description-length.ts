import { z } from 'zod';
import { collapse, descendants } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { retyping } from '../../model/fix';
import { configurable, defineRule, problem } from '../../model/rule';

export const shortDescription = configurable(z.object({ characters: z.int().min(1) }), ({ characters }) =>
  defineRule({
    id: 'ui/description-length',
    example: {
      passes: `A Description of ${characters} characters, where a run of spaces counts as one.`,
      fails: `One of ${characters + 1}.`,
    },
    subjects: (entity) => descendants(entity.root, 'mdui:Description'),
    *check(description) {
      const { length } = Array.from(collapse(description.text));
      if (length > characters)
        yield problem(description, description.text, because('description-too-long', { length, characters }), {
          fix: retyping(description, 'Shorten it', { type: 'text', maxLength: characters }),
        });
    },
  }),
);
