import { element, type NewElement } from '@/lib/metadata/edit/new-element';
import { languageName } from '@/lib/text/language-name';
import { tokenOf } from '@/lib/metadata/entity/parts';
import { childrenAt, collapse, descendants, type XmlElement } from '@/lib/metadata/xml/tree';
import { localisedLooks } from '../../fixes/add-localised';
import type { FieldLook, FormBuilder } from './form-builder';
import type { Field } from './view';

export const uiInfoPath = ['md:Extensions', 'mdui:UIInfo'];

export const localisedNames = Object.keys(localisedLooks).filter((name) => name !== 'mdui:Logo');

export const languageOf = (text: XmlElement): string => tokenOf(text, 'xml:lang');

/** The profile's first, then the others by name, so that fields keep their places as texts come and go. */
export function languagesOf({ entity, conventions, state }: FormBuilder): string[] {
  const used = descendants(entity.root, ...localisedNames).map(languageOf);
  return [...new Set([...conventions.languages, ...[...used, ...state.languages].sort()])].filter(Boolean);
}

function withoutMailto(text: string): string {
  return text.replace(/^mailto:/i, '').replace(/%(2[356F]|3F)/g, decodeURIComponent);
}

/** The text of an element, which goes when its field is emptied. `add` makes one that is not there yet. */
export function textField(
  form: FormBuilder,
  id: string,
  look: FieldLook,
  present: XmlElement | undefined,
  add?: (text: string) => void,
): Field {
  if (present) form.show(present);
  const isEmail = look.type === 'email';
  const written = collapse(present?.text ?? '');
  return form.field(id, { optional: true, ...look }, isEmail ? withoutMailto(written) : written, (value) => {
    const text = isEmail ? `mailto:${value}` : value;
    if (!present) add?.(text);
    else if (value) form.editor.setText(present, text);
    else form.remove([present]);
  });
}

export function localisedLook(name: string): FieldLook {
  return { label: name, type: 'text', ...localisedLooks[name], hint: name.replace(/.*:/, '') };
}

export function localisedElement(name: string, language: string, text: string): NewElement {
  return element(name, { 'xml:lang': language }, text);
}

/** A field for each of these names in each language of the form. */
export function localisedFields(form: FormBuilder, owner: XmlElement, path: string[], names: string[]): Field[] {
  const languages = languagesOf(form);
  return names.flatMap((name) =>
    languages.map((language, position) => {
      const { label, help, ...look } = localisedLook(name);
      return textField(
        form,
        `${form.show(owner)}/${name}@${language}`,
        {
          ...look,
          label: languages.length > 1 ? `${label} in ${languageName(language)}` : label,
          help: position === 0 ? help : undefined,
        },
        childrenAt(owner, ...path, name).find((one) => languageOf(one) === language),
        (text) => form.editor.insert(owner, path, [localisedElement(name, language, text)]),
      );
    }),
  );
}
