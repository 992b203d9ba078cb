import { element } from '@/lib/metadata/edit/new-element';
import { childrenAt } from '@/lib/metadata/xml/tree';
import { type FormBuilder, group } from '../builder/form-builder';
import { languagesOf, localisedElement, localisedFields, localisedLook } from '../builder/text-fields';
import type { Group } from '../builder/view';

const names = ['md:OrganizationName', 'md:OrganizationDisplayName', 'md:OrganizationURL'];
const look = { title: 'Organisation', hint: 'Organization', help: 'Who is responsible for this entity.' };

export function organisationSection(form: FormBuilder): Group {
  const { root } = form.entity;
  const id = '#organisation';
  const [organisation] = childrenAt(root, 'md:Organization');
  if (organisation) return { ...form.card(organisation, look, localisedFields(form, organisation, [], names)), id };

  // The schema wants all three, so they go in together.
  const [language = 'en'] = languagesOf(form);
  const { legalName, website } = form.conventions.organisation ?? {};
  const inputs = names.map((name) => ({
    ...localisedLook(name),
    name,
    value: name.endsWith('URL') ? website : legalName,
  }));
  return group(id, look, [
    form.action(`${id}-add`, 'Add the organisation', inputs, (values) => {
      const texts = names.map((name) => localisedElement(name, language, values[name] ?? ''));
      form.editor.insert(root, [], [element('md:Organization', {}, texts)]);
    }),
  ]);
}
