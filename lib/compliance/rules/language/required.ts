import { z } from 'zod';
import { languageName } from '@/lib/text/language-name';
import { because } from '../../model/cause';
import { addTranslation } from '../../fixes/add-translation';
import { configurable, defineRule, problem, type Problem, type Setting } from '../../model/rule';
import { languageOf, type Versions, versions } from './versions';

export function* lacksLanguages(
  group: Versions,
  wanted: string[],
  code: 'translation-missing' | 'translations-uneven',
  setting: Setting,
): Generator<Problem> {
  const [first] = group;
  const present = new Set(group.map(languageOf));
  // A file can name thousands of languages. A person is asked for some at a time.
  const missing = wanted.slice(0, present.size + 20).filter((language) => !present.has(language));
  if (missing.length === 0) return;
  const label = missing.map((tag) => `${languageName(tag)} (xml:lang="${tag}")`).join(' and ');
  yield problem(first, null, because(code, { element: first.localName, languages: missing, label }), {
    fix: addTranslation(first, missing, setting),
  });
}

export const hasLanguages = configurable(
  z.object({ languages: z.array(z.string().regex(/^[a-z]{2,3}$/)).min(1), reach: z.enum(['texts', 'all']) }),
  ({ languages, reach }) => {
    const names = (tags: string[]): string =>
      tags.map((tag) => `<mdui:DisplayName xml:lang="${tag}">Example</mdui:DisplayName>`).join('\n');
    return defineRule({
      id: 'language/required',
      example: { passes: names(languages), fails: names([...languages.slice(0, -1), 'la']) },
      subjects: (entity) => versions(entity, reach),
      check: (group, setting) => lacksLanguages(group, languages, 'translation-missing', setting),
    });
  },
);
