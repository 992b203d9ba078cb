import { descendants } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule } from '../../rule';
import { languageOf, versions } from './versions';

export function translatedNames(examples: string): Rule {
  return defineRule({
    id: 'language/translations',
    subjects: (entity) => descendants(entity.root, 'mdui:DisplayName', 'md:OrganizationName').slice(0, 1),
    *check(first, { entity }) {
      if (
        versions(entity)
          .flat()
          .every((element) => languageOf(element) === 'en')
      )
        yield problem(first, null, `Add any official translations of your names, such as ${examples}.`);
    },
  });
}
