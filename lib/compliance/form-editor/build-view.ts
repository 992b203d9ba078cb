import type { Role } from '@/lib/metadata/entity/entity';
import { childrenAt } from '@/lib/metadata/xml/tree';
import { type FormBuilder, group } from './builder/form-builder';
import { certificatesSection } from './sections/certificates';
import { contactsSection } from './sections/contacts';
import { endpointsSection } from './sections/endpoints';
import { languagesSection } from './sections/languages';
import { logosSection } from './sections/logos';
import { organisationSection } from './sections/organisation';
import { attributeSections } from './sections/requested-attributes';
import { scopesIn, scopesSection } from './sections/scopes';
import { localisedFields, localisedNames, uiInfoPath } from './builder/text-fields';
import type { FormView, Group } from './builder/view';

const roleTitles = { idp: 'Identity provider', sp: 'Service', aa: 'Attribute authority' };

function textsSection(form: FormBuilder, { element }: Role): Group {
  const names = localisedNames.filter((name) => name.startsWith('mdui:'));
  return group(`${form.show(element)}#texts`, { title: 'Names and links', hint: 'UIInfo' }, [
    ...localisedFields(form, element, uiInfoPath, names),
    form.attributeField(element, 'errorURL', {
      label: 'Help page',
      type: 'url',
      optional: true,
      help: 'Where people are sent when signing in goes wrong.',
    }),
  ]);
}

function roleSections(form: FormBuilder, role: Role): Group[] {
  const { kind, element } = role;
  // Nobody sees an attribute authority, so it is asked for no names or logos.
  const isSeen = kind !== 'aa' || childrenAt(element, ...uiInfoPath).length > 0;
  return [
    ...(isSeen ? [textsSection(form, role), logosSection(form, element)] : []),
    ...(kind !== 'sp' || scopesIn(element).length > 0 ? [scopesSection(form, element)] : []),
    endpointsSection(form, role),
    certificatesSection(form, element),
    ...(kind === 'sp' ? attributeSections(form, element) : []),
    ...(childrenAt(element, 'md:ContactPerson').length > 0 ? [contactsSection(form, element)] : []),
  ];
}

/** The attributes that have a field, or that the form sets automatically. */
const managed =
  /^(entityID|protocolSupportEnumeration|errorURL|xml:lang|(remd:)?contactType|Binding|(Response)?Location|index|use|width|height|regexp|(Friendly)?Name|NameFormat|isRequired)$/;

/** The parts of the metadata that have no field. Call it after all sections are built. */
function notShown({ shown, entity }: FormBuilder): string[] {
  const nodes = [...shown.keys()].flatMap(({ attributes, children }) => [
    ...attributes.filter(({ name }) => !managed.test(name)),
    ...children.filter((child) => !shown.has(child)),
  ]);
  const names = [...new Set(nodes.map(({ localName }) => localName))].sort();
  return entity.hasComments ? [...names, 'comments'] : names;
}

export function buildView(form: FormBuilder): FormView {
  const { root, roles } = form.entity;
  const named = (section: Group, { kind }: Role): Group =>
    roles.length > 1 ? { ...section, title: `${roleTitles[kind]}: ${section.title}` } : section;
  const sections = [
    group('#identity', { title: 'Identity' }, [
      form.attributeField(root, 'entityID', {
        label: 'Entity ID',
        type: 'uri',
        help: 'Exactly as it is set in your software. It is usually an https address.',
      }),
    ]),
    languagesSection(form),
    ...(scopesIn(root).length > 0 ? [{ ...scopesSection(form, root), title: 'Scopes of the whole entity' }] : []),
    ...roles.flatMap((role) => roleSections(form, role).map((section) => named(section, role))),
    organisationSection(form),
    contactsSection(form, root),
  ];
  return { sections, notShown: notShown(form) };
}
