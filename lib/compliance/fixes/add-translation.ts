import { element } from '@/lib/metadata/edit/new-element';
import { languageName } from '@/lib/text/language-name';
import { allOf } from '@/lib/text/lists';
import { collapse, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import type { Setting } from '../model/rule';
import { addLocalised } from './add-localised';
import { type Fix, removal } from '../model/fix';

/** Adds versions of this localised element in more languages. */
export function addTranslation(version: XmlElement, languages: string[], setting: Setting): Fix {
  const owner = version.parent ?? version;
  const names = allOf(languages.map(languageName));
  if (version.name === 'mdrpi:RegistrationPolicy') return removal(owner, 'Remove RegistrationInfo', true);
  if (version.name !== 'mdui:Logo')
    return addLocalised({ label: `Add it in ${names}`, owner, names: [version.name], languages }, setting);

  const size = { width: valueOf(version, 'width'), height: valueOf(version, 'height') };
  return {
    label: `Use the same logo for ${names}`,
    apply(editor) {
      const [own, ...others] = languages;
      const untagged = own !== undefined && valueOf(version, 'xml:lang') === undefined;
      if (untagged) editor.setAttribute(version, 'xml:lang', own);
      const copies = (untagged ? others : languages).map((language) =>
        element('mdui:Logo', { 'xml:lang': language, ...size }, collapse(version.text)),
      );
      editor.insert(owner, [], copies);
    },
  };
}
