import { element } from '@/lib/metadata/edit/new-element';
import { tokenOf, uiElements } from '@/lib/metadata/entity/parts';
import { collapse, type XmlElement } from '@/lib/metadata/xml/tree';
import { logoElement } from '../../fixes/add-localised';
import { type FieldLook, type FormBuilder, group } from '../builder/form-builder';
import { languagesOf, localisedLook, textField, uiInfoPath } from '../builder/text-fields';
import type { Group } from '../builder/view';
import { languageOptions } from './languages';

const address: FieldLook = { label: 'Address of the logo', type: 'https', help: 'It is not fetched from here.' };
const width: FieldLook = { label: 'Width in pixels', type: 'pixels' };
const height: FieldLook = { label: 'Height in pixels', type: 'pixels' };

function logoCard(form: FormBuilder, logo: XmlElement, language: FieldLook): Group {
  const uri = collapse(logo.text);
  const languageField = form.attributeField(logo, 'xml:lang', language);
  if (/^data:image\//i.test(uri)) {
    const help = `${tokenOf(logo, 'width')} × ${tokenOf(logo, 'height')} pixels`;
    return form.card(logo, { title: 'Embedded logo', help, image: uri }, [languageField]);
  }
  return form.card(logo, { title: 'Linked logo' }, [
    textField(form, `${form.show(logo)}/text`, address, logo),
    form.attributeField(logo, 'width', width),
    form.attributeField(logo, 'height', height),
    languageField,
  ]);
}

export function logosSection(form: FormBuilder, role: XmlElement): Group {
  const id = `${form.show(role)}#logos`;
  const language: FieldLook = {
    label: 'Language of the logo',
    type: 'choice',
    optional: true,
    options: [{ value: '', label: 'Any' }, ...languageOptions(languagesOf(form))],
  };
  return group(id, { title: 'Logos', hint: 'Logo', help: 'A square one suits most sign-in pages.' }, [
    ...uiElements(role, 'mdui:Logo').map((logo) => logoCard(form, logo, language)),
    form.action(
      `${id}-upload`,
      'Upload a logo',
      [
        { ...localisedLook('mdui:Logo'), name: 'logo' },
        { ...language, name: 'language' },
      ],
      (values) => form.editor.insert(role, uiInfoPath, [logoElement(values.logo ?? '', values.language)]),
    ),
    form.action(
      `${id}-link`,
      'Link to a logo',
      Object.entries({ address, width, height, 'xml:lang': language }).map(([name, look]) => ({ ...look, name })),
      ({ address: url, ...attributes }) =>
        form.editor.insert(role, uiInfoPath, [element('mdui:Logo', attributes, url)]),
    ),
  ]);
}
