import { attribute } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';
import { languageOf, versions } from './versions';

export const hasEnglish = defineRule({
  id: 'language/english',
  subjects: versions,
  *check(elements) {
    for (const element of elements) {
      const tag = attribute(element, 'xml:lang');
      if (tag && !/^[a-z]{2,3}$/.test(languageOf(element) ?? ''))
        yield problem(tag, tag.value, `"${tag.value}" is not a BCP 47 language tag. Use one such as en or zu.`);
    }
    const [first] = elements;
    if (first && !elements.some((element) => languageOf(element) === 'en'))
      yield problem(first, null, `Add an English ${first.localName}, with xml:lang="en".`);
  },
});
