import { descendants } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { addLocalised } from '../../fixes/add-localised';
import { defineRule, problem, type Rule } from '../../model/rule';
import { languageOf, versions } from './versions';

export function translatedNames(languages: string[]): Rule {
  return defineRule({
    id: 'language/translations',
    example: {
      passes:
        '<mdui:DisplayName xml:lang="en">Example University</mdui:DisplayName>\n<mdui:DisplayName xml:lang="af">Voorbeeld-universiteit</mdui:DisplayName>',
      fails: 'Every name is in English alone.',
    },
    subjects: (entity) => descendants(entity.root, 'mdui:DisplayName', 'md:OrganizationName').slice(0, 1),
    *check(first, setting) {
      if (
        versions(setting.entity, 'texts')
          .flat()
          .every((element) => languageOf(element) === 'en')
      )
        yield problem(first, null, because('translations-invited', { languages }), {
          fix: addLocalised(
            { label: 'Add translations', owner: first.parent ?? first, names: [first.name], languages, optional: true },
            setting,
          ),
        });
    },
  });
}
