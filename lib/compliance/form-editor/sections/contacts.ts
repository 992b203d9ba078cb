import { element } from '@/lib/metadata/edit/new-element';
import { contactType } from '@/lib/metadata/entity/parts';
import { childrenAt, type XmlElement } from '@/lib/metadata/xml/tree';
import { securityContact } from '@/lib/metadata/uris';
import { type FieldLook, type FormBuilder, group } from '../builder/form-builder';
import { textField } from '../builder/text-fields';
import type { Field, Group } from '../builder/view';

const kinds = ['Technical', 'Support', 'Security', 'Administrative', 'Billing', 'Other'].map((label) => ({
  value: label.toLowerCase(),
  label,
}));
const kind: FieldLook = { label: 'Kind of contact', hint: 'contactType', type: 'choice', options: kinds };
const givenName: FieldLook = { label: 'Team or first name', hint: 'GivenName', type: 'text', optional: true };
const email: FieldLook = { label: 'Email address', hint: 'EmailAddress', type: 'email' };

const details: Record<string, FieldLook> = {
  'md:GivenName': givenName,
  'md:SurName': { label: 'Surname', hint: 'SurName', type: 'text' },
  'md:EmailAddress': email,
  'md:TelephoneNumber': { label: 'Telephone', hint: 'TelephoneNumber', type: 'text' },
};

function attributesFor(type: string): Record<string, string> {
  return type === 'security' ? { contactType: 'other', 'remd:contactType': securityContact } : { contactType: type };
}

function detailFields(form: FormBuilder, contact: XmlElement, name: string, look: FieldLook): Field[] {
  const present = childrenAt(contact, name);
  return (present.length > 0 ? present : [undefined]).map((one, position) =>
    textField(form, form.idAt(contact, name, position), look, one, (text) =>
      form.editor.insert(contact, [], [element(name, {}, text)]),
    ),
  );
}

function contactCard(form: FormBuilder, contact: XmlElement): Group {
  const type = contactType(contact);
  const title = `${kinds.find(({ value }) => value === type)?.label ?? 'Unknown'} contact`;
  return form.card(contact, { title }, [
    form.field(`${form.show(contact)}/@contactType`, kind, type, (next) => {
      if (type === 'security') form.removeAttribute(contact, 'remd:contactType');
      for (const [name, value] of Object.entries(attributesFor(next))) form.editor.setAttribute(contact, name, value);
    }),
    ...Object.entries(details).flatMap(([name, look]) => detailFields(form, contact, name, look)),
  ]);
}

export function contactsSection(form: FormBuilder, owner: XmlElement): Group {
  const id = `${form.show(owner)}#contacts`;
  const contacts = childrenAt(owner, 'md:ContactPerson');
  const lacking = kinds.find(({ value }) => !contacts.map(contactType).includes(value)) ?? kinds[0];
  const help = "They are published, so give a team's address and not a person's.";
  return group(id, { title: 'Contacts', hint: 'ContactPerson', help }, [
    ...contacts.map((contact) => contactCard(form, contact)),
    form.action(
      `${id}-add`,
      'Add a contact',
      [
        { ...kind, name: 'type', value: lacking?.value },
        { ...givenName, name: 'name' },
        { ...email, name: 'address' },
      ],
      ({ type = '', name, address = '' }) => {
        const content = [
          ...(name ? [element('md:GivenName', {}, name)] : []),
          element('md:EmailAddress', {}, `mailto:${address}`),
        ];
        form.editor.insert(owner, [], [element('md:ContactPerson', attributesFor(type), content)]);
      },
    ),
  ]);
}
