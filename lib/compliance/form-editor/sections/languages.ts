import { languageName } from '@/lib/text/language-name';
import { types } from '@/lib/metadata/schema/simple-types';
import { descendants } from '@/lib/metadata/xml/tree';
import { allOf } from '@/lib/text/lists';
import languageCodes from 'iso-639-1';
import { type FormBuilder, group, EditRefused } from '../builder/form-builder';
import { languageOf, languagesOf, localisedNames } from '../builder/text-fields';
import type { Group, Option } from '../builder/view';

export function languageOptions(codes: string[]): Option[] {
  return codes.filter(types.language.accepts).map((value) => ({ value, label: languageName(value) }));
}

function languageCard(form: FormBuilder, language: string): Group {
  const id = `#language@${language}`;
  const removal = form.action(`${id}#remove`, 'Remove, with its texts', [], () => {
    const texts = descendants(form.entity.root, ...localisedNames);
    try {
      form.remove(texts.filter((text) => form.shown.has(text) && languageOf(text) === language));
    } catch (cause) {
      if (!(cause instanceof EditRefused)) throw cause;
      throw new EditRefused('A name that SAML needs is only in this language. Give it in another one first.', {
        cause,
      });
    }
    form.state.languages = form.state.languages.filter((one) => one !== language);
  });
  return { ...group(id, { title: languageName(language), hint: language }, []), removal };
}

export function languagesSection(form: FormBuilder): Group {
  const open = languagesOf(form);
  const needed = form.conventions.languages;
  const options = languageOptions(languageCodes.getAllCodes().filter((code) => !open.includes(code))).sort((a, b) =>
    a.label.localeCompare(b.label),
  );
  const names = allOf(needed.map(languageName));
  return group('#languages', { title: 'Languages', help: `Give each text in ${names}. Others are up to you.` }, [
    ...open.filter((language) => !needed.includes(language)).map((language) => languageCard(form, language)),
    form.action(
      '#add-language',
      'Add a language',
      [
        {
          name: 'language',
          label: 'Language',
          type: 'choice',
          options: [{ value: '', label: 'Choose one' }, ...options],
        },
      ],
      ({ language = '' }) => form.state.languages.push(language),
    ),
  ]);
}
