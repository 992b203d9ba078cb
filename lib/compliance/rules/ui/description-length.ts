import { collapse, descendants } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule } from '../../rule';

export function shortDescription(max: number): Rule {
  return defineRule({
    id: 'ui/description-length',
    subjects: (entity) => descendants(entity.root, 'mdui:Description'),
    *check(description) {
      const { length } = Array.from(collapse(description.text));
      if (length > max)
        yield problem(
          description,
          description.text,
          `This Description has ${length} characters. Shorten it to ${max}.`,
        );
    },
  });
}
