import { defineRule } from '../../model/rule';
import { lacksLanguages } from './required';
import { languageOf, versions } from './versions';

export const sameLanguagesEverywhere = defineRule({
  id: 'language/everywhere',
  example: { passes: 'Every text and logo is in en, sv and fi.', fails: 'Only the DisplayName is also in fi.' },
  subjects: (entity) =>
    [versions(entity, 'all').filter(([{ name }]) => name !== 'mdrpi:RegistrationPolicy')].filter(
      ({ length }) => length > 0,
    ),
  *check(groups, setting) {
    const used = [...new Set(groups.flat().flatMap((version) => languageOf(version) ?? []))];
    for (const group of groups) yield* lacksLanguages(group, used, 'translations-uneven', setting);
  },
});
