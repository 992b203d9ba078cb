import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/field';
import { languageName } from '@/lib/text/language-name';
import type { Translations } from '@/lib/registry/settings/settings';

/** The operator's own texts, in each of a profile's languages but English. */
export function TranslationFields({ languages, given }: { languages: string[]; given: Translations }): ReactNode {
  return languages.slice(1).map((language) => (
    <div key={language} className="space-y-5">
      <TextField
        name={`translations.${language}.name`}
        label={`Federation name in ${languageName(language)}`}
        help="The profile needs your own texts in this language too."
        lang={language}
        defaultValue={given[language]?.name}
      />
      <TextField
        name={`translations.${language}.practiceStatementUrl`}
        label={`Practice statement URL in ${languageName(language)}`}
        type="url"
        help="Needed where you publish the English statement yourself."
        defaultValue={given[language]?.practiceStatementUrl ?? ''}
      />
    </div>
  ));
}
