import { contentModel } from '@/lib/metadata/schema/model';
import { descendants } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

export const notEmpty = defineRule({
  id: 'xml/not-empty',
  subjects: (entity) => descendants(entity.root).filter(({ name }) => typeof contentModel[name]?.text === 'object'),
  *check(element) {
    if (!element.text.trim()) yield problem(element, '', `${element.localName} is empty. Fill it in, or remove it.`);
  },
});
