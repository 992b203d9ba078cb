import { element, type NewElement } from '@/lib/metadata/edit/new-element';
import type { TextEditor } from '@/lib/metadata/edit/text-editor';
import { embeddedBytes, measureImage } from '@/lib/metadata/entity/image';
import { languageName } from '@/lib/text/language-name';
import { collapse, descendants, perElement, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import type { Setting } from '../model/rule';
import type { FixField, FixValues } from '../model/fields';
import type { Fix } from '../model/fix';

export const localisedLooks: Record<string, Pick<FixField, 'label' | 'type' | 'help'> | undefined> = {
  'mdui:DisplayName': { label: 'Display name', type: 'text', help: 'What people look for when they sign in.' },
  'mdui:Description': { label: 'Description', type: 'text', help: 'One short sentence.' },
  'mdui:Keywords': { label: 'Keywords', type: 'text' },
  'mdui:InformationURL': { label: 'Information page', type: 'url' },
  'mdui:PrivacyStatementURL': { label: 'Privacy statement', type: 'url' },
  'mdui:Logo': { label: 'Logo', type: 'logo', help: 'It is embedded, with the size that the image has.' },
  'md:OrganizationName': { label: 'Legal name', type: 'text' },
  'md:OrganizationDisplayName': { label: 'Name that people know', type: 'text' },
  'md:OrganizationURL': { label: 'Website', type: 'url' },
  'md:ServiceName': { label: 'Name of the service', type: 'text' },
  'md:ServiceDescription': { label: 'Description of the service', type: 'text' },
};

/** For each element, others that may already have the same text. */
const twins: Record<string, string[] | undefined> = {
  'mdui:DisplayName': ['md:ServiceName', 'md:OrganizationDisplayName'],
  'mdui:Description': ['md:ServiceDescription'],
  'md:ServiceName': ['mdui:DisplayName'],
  'md:ServiceDescription': ['mdui:Description'],
};

/** The first text of each element by its name, and by its name and language. */
const textsIn = perElement(
  (root) =>
    new Map(
      descendants(root, ...Object.keys(localisedLooks))
        .filter(({ text }) => text.length <= 2000)
        .reverse()
        .flatMap((one) =>
          [one.name, `${one.name} ${valueOf(one, 'xml:lang')}`].map((key) => [key, collapse(one.text)]),
        ),
    ),
);

function suggestion(name: string, language: string, { entity, organisation }: Setting): string | undefined {
  const said = textsIn(entity.root);
  const keys = [
    ...[name, ...(twins[name] ?? [])].map((one) => `${one} ${language}`),
    ...(name.endsWith('URL') ? [name] : []),
  ];
  const same = keys.map((key) => said.get(key)).find(Boolean);
  if (same) return same;
  if (name === 'md:OrganizationURL') return organisation?.website;
  return name.startsWith('md:Organization') ? organisation?.legalName : undefined;
}

export function logoElement(uri: string, language?: string): NewElement {
  const { width, height } = measureImage(embeddedBytes(uri) ?? new Uint8Array()) ?? {};
  return element('mdui:Logo', { 'xml:lang': language, width: String(width), height: String(height) }, uri);
}

/** The questions for these elements in these languages, and the elements that the answers make. */
export function localisedParts(
  names: string[],
  languages: string[],
  setting: Setting,
): { fields: FixField[]; elements: (values: Record<string, string | undefined>) => NewElement[] } {
  const slots = names.flatMap((name) =>
    (name === 'mdui:Logo' ? [''] : languages).map((language) => ({ name, language, id: `${name}-${language}` })),
  );
  // One image serves every language. It carries a tag only where a profile has more than English.
  const logoLanguages = setting.languages.length > 1 ? languages : [undefined];
  return {
    fields: slots.map(({ name, language, id }) => {
      const { label = name, type = 'text', help } = localisedLooks[name] ?? {};
      const tag = language && languages.join() !== 'en' ? ` in ${languageName(language)}` : '';
      const value = language && suggestion(name, language, setting);
      return { name: id, label: label + tag, type, help, value };
    }),
    elements: (values) =>
      slots.flatMap(({ name, language, id }) => {
        const value = values[id];
        if (!value) return [];
        return language
          ? element(name, { 'xml:lang': language }, value)
          : logoLanguages.map((one) => logoElement(value, one));
      }),
  };
}

interface Addition {
  label: string;
  owner: XmlElement;
  path?: string[];
  names: string[];
  /** By default, the profile's languages. */
  languages?: string[];
  /** Whether some of the fields may be left for later. */
  optional?: boolean;
}

/** Most checks never show the fix, so it makes its fields on demand. V8 is slow with a getter outside a class. */
class LocalisedFix implements Fix {
  readonly label: string;

  constructor(
    private readonly addition: Addition,
    private readonly setting: Setting,
  ) {
    this.label = addition.label;
  }

  #parts(): ReturnType<typeof localisedParts> {
    return localisedParts(this.addition.names, this.addition.languages ?? this.setting.languages, this.setting);
  }

  get fields(): FixField[] {
    return this.#parts().fields.map((field) => ({ ...field, optional: this.addition.optional }));
  }

  apply(editor: TextEditor, values: FixValues): void {
    editor.insert(this.addition.owner, this.addition.path ?? [], this.#parts().elements(values));
  }
}

export function addLocalised(addition: Addition, setting: Setting): Fix {
  return new LocalisedFix(addition, setting);
}

/** Uploads one more logo, beside this one. */
export function addLogo(beside: XmlElement, setting: Setting): Fix {
  return addLocalised({ label: 'Upload a logo', owner: beside.parent ?? beside, names: ['mdui:Logo'] }, setting);
}

export function replaceLogo(logo: XmlElement): Fix {
  return {
    label: 'Upload a logo in its place',
    fields: [{ name: 'logo', label: 'Logo', type: 'logo', help: localisedLooks['mdui:Logo']?.help }],
    apply(editor, { logo: uri = '' }) {
      editor.replace(logo, logoElement(uri, valueOf(logo, 'xml:lang')));
    },
  };
}
