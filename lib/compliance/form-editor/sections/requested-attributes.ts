import { element, type NewElement } from '@/lib/metadata/edit/new-element';
import { isTrue, tokenOf, uiElements } from '@/lib/metadata/entity/parts';
import { childrenAt, collapse, type XmlElement } from '@/lib/metadata/xml/tree';
import { uriNameFormat } from '@/lib/metadata/uris';
import { type FieldLook, type FormBuilder, group, EditRefused } from '../builder/form-builder';
import { languageOf, localisedElement, localisedFields } from '../builder/text-fields';
import type { Action, Group, Input, Item } from '../builder/view';

const serviceName = 'md:AttributeConsumingService';
const required: FieldLook = { label: 'The service cannot work without it', type: 'checkbox', optional: true };

const requestsIn = (service?: XmlElement): XmlElement[] =>
  service ? childrenAt(service, 'md:RequestedAttribute') : [];

function request(Name: string, FriendlyName?: string, isRequired?: string): NewElement {
  const NameFormat = Name.includes(':') ? uriNameFormat : uriNameFormat.replace(/uri$/, 'basic');
  return element('md:RequestedAttribute', { FriendlyName, Name, NameFormat, isRequired: isRequired && 'true' });
}

/** A new service starts with the role's own name and description. */
function serviceTexts({ entity }: FormBuilder, role: XmlElement): NewElement[] {
  const copies = (from: string, to: string): NewElement[] =>
    uiElements(role, from).map((text) => localisedElement(to, languageOf(text), collapse(text.text)));
  const names = copies('mdui:DisplayName', 'md:ServiceName');
  if (names.length === 0) names.push(localisedElement('md:ServiceName', 'en', entity.entityID || 'Service'));
  return [...names, ...copies('mdui:Description', 'md:ServiceDescription')];
}

function requestCard(form: FormBuilder, requested: XmlElement, service: XmlElement): Group {
  const name = tokenOf(requested, 'Name');
  const known = form.conventions.attributes.find((one) => one.name === name);
  const value = isTrue(requested, 'isRequired') ? 'yes' : '';
  return form.card(
    requested,
    { title: known?.friendlyName ?? (tokenOf(requested, 'FriendlyName') || name), hint: name },
    [
      form.field(`${form.show(requested)}/@isRequired`, required, value, (ticked) =>
        form.editor.setAttribute(requested, 'isRequired', String(Boolean(ticked))),
      ),
    ],
    // The schema allows no service without an attribute.
    requestsIn(service).length === 1 ? service : requested,
  );
}

function additions(form: FormBuilder, id: string, role: XmlElement, service?: XmlElement): Action[] {
  const isNew = (name: string): boolean => requestsIn(service).every((one) => tokenOf(one, 'Name') !== name);
  const listed = form.conventions.attributes.filter(({ name }) => isNew(name));
  const boxes = listed.map(({ name, friendlyName }): Input => ({
    name,
    label: friendlyName,
    type: 'checkbox',
    optional: true,
  }));
  function add(requests: NewElement[]): void {
    if (requests.length === 0) throw new EditRefused('Tick at least one attribute.');
    if (service) form.editor.insert(service, [], requests);
    else
      form.editor.insert(role, [], [element(serviceName, { index: '0' }, [...serviceTexts(form, role), ...requests])]);
  }
  return [
    form.action(`${id}-list`, 'Choose attributes', boxes, (values) =>
      add(listed.filter(({ name }) => values[name]).map(({ name, friendlyName }) => request(name, friendlyName))),
    ),
    form.action(
      `${id}-name`,
      'Add an attribute by name',
      [
        { name: 'name', label: 'Full name', hint: 'Name', type: 'text', help: 'Such as urn:oid:2.5.4.20.' },
        { name: 'friendly', label: 'Short name', hint: 'FriendlyName', type: 'text', optional: true },
        { ...required, name: 'required' },
      ],
      ({ name = '', friendly, required: ticked }) => {
        if (!isNew(name)) throw new EditRefused('This attribute is already requested.');
        add([request(name, friendly, ticked)]);
      },
    ),
  ].filter(({ inputs }) => inputs.length > 0);
}

/** One for each AttributeConsumingService, or one from which the first is made. */
export function attributeSections(form: FormBuilder, role: XmlElement): Group[] {
  const services = childrenAt(role, serviceName);
  return (services.length > 0 ? services : [undefined]).map((service, position) => {
    const id = `${form.idAt(role, serviceName, position)}#attributes`;
    const present: Item[] = service
      ? [
          ...localisedFields(form, service, [], ['md:ServiceName', 'md:ServiceDescription']),
          ...requestsIn(service).map((one) => requestCard(form, one, service)),
        ]
      : [];
    const title = `Requested attributes${services.length > 1 ? `, set ${position + 1}` : ''}`;
    const help = 'What the service needs to know about a user. Ask for no more than that.';
    return group(id, { title, hint: 'AttributeConsumingService', help }, [
      ...present,
      ...additions(form, id, role, service),
    ]);
  });
}
