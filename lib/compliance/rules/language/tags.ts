import { attribute } from '@/lib/metadata/xml/tree';
import { defineRule, problem } from '../../model/rule';
import { languageOf, versions } from './versions';

export const bcp47Tags = defineRule({
  id: 'language/tags',
  example: { passes: '<mdui:DisplayName xml:lang="en-ZA">', fails: '<mdui:DisplayName xml:lang="english">' },
  subjects: (entity) => versions(entity, 'all').flat(),
  *check(element) {
    const tag = attribute(element, 'xml:lang');
    if (tag && !/^[a-z]{2,3}$/.test(languageOf(element) ?? '')) yield problem(tag, tag.value, 'language-tag-malformed');
  },
});
