import languageCodes from 'iso-639-1';
import { attribute } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { addTranslation } from '../../fixes/add-translation';
import { rewrite } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';
import { languageOf, versions } from './versions';

export const twoLetterTags = defineRule({
  id: 'language/two-letter',
  example: { passes: '<mdui:DisplayName xml:lang="sv">', fails: '<mdui:DisplayName xml:lang="sv-SE">' },
  subjects: (entity) => versions(entity, 'all').flat(),
  *check(element, setting) {
    const tag = attribute(element, 'xml:lang');
    if (!tag) {
      yield problem(element, null, because('language-tag-missing', { element: element.localName }), {
        fix: element.name === 'mdui:Logo' ? addTranslation(element, setting.languages, setting) : undefined,
      });
    } else if (!languageCodes.validate(tag.value)) {
      const code = languageOf(element) ?? '';
      yield problem(tag, tag.value, 'language-tag-not-two-letters', {
        fix: languageCodes.validate(code) ? rewrite(tag, code, `Change it to ${code}`, false) : undefined,
      });
    }
  },
});
