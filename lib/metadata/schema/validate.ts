import { namespaces, resolveName } from '../xml/namespaces';
import { isTrue } from '../entity/parts';
import { attribute, collapse, descendants, type XmlAttribute, type XmlElement } from '../xml/tree';
import { contentModel, globalAttributes, valueTypes } from './model';
import { type SimpleType, types } from './simple-types';

export interface SchemaFault {
  element: XmlElement;
  attribute?: XmlAttribute;
  message: string;
  value: string | null;
  /** For the faults that have a mechanical remedy. */
  kind?: 'value' | 'order' | 'empty' | 'unknown' | 'foreign-role' | 'repeated-id';
  /** The type that a value does not have. */
  type?: SimpleType;
}

const xsiAttributes = ['xsi:type', 'xsi:nil', 'xsi:schemaLocation', 'xsi:noNamespaceSchemaLocation'];

function checkValue(faults: SchemaFault[], element: XmlElement, type: SimpleType, at?: XmlAttribute): void {
  const value = at?.value ?? element.text;
  if (type.accepts(value)) return;
  const subject = at ? `${at.name} of ${element.localName}` : element.localName;
  faults.push({
    element,
    attribute: at,
    value,
    kind: 'value',
    type,
    message: `${subject} is "${collapse(value).slice(0, 60)}". Make it ${type.expects}.`,
  });
}

/** The model's notation, read once. */
const models = new Map(
  Object.entries(contentModel).map(([name, { attributes = {}, children = '', ...model } = {}]) => [
    name,
    {
      ...model,
      declared: new Map(Object.entries(attributes).map(([key, type]) => [key.replace('!', ''), type])),
      required: Object.keys(attributes).flatMap((key) => (key.endsWith('!') ? key.slice(0, -1) : [])),
      slots: (children.match(/\S+/g) ?? []).map((slot) => ({
        names: slot.replace(/[?*+]$/, '').split('|'),
        required: !/[?*]$/.test(slot),
        many: /[*+]$/.test(slot),
      })),
    },
  ]),
);
type Model = NonNullable<ReturnType<typeof models.get>>;

/** The type that the content model gives this attribute here, if it gives one. */
export function attributeType(element: XmlElement, { name }: XmlAttribute): SimpleType | undefined {
  return models.get(element.name)?.declared.get(name) ?? globalAttributes.get(name);
}

/** The name of the XML Schema type that the element's xsi:type gives it. Undefined for any other type, or none. */
export function builtInTypeOf(element: XmlElement): string | undefined {
  const written = attribute(element, 'xsi:type');
  const type = written && resolveName(element, collapse(written.value));
  return type?.namespace === namespaces.xs ? type.localName : undefined;
}

function checkAttributes(faults: SchemaFault[], element: XmlElement, model: Model | undefined): void {
  // A simple type takes no attributes, and an unknown element takes any.
  const isSimple =
    element.name === 'saml:AttributeValue' && attribute(element, 'xsi:type') && builtInTypeOf(element) !== 'anyType';
  const open = !isSimple && (!model || model.open);
  const takesAny = element.name === 'saml:AttributeValue' || !model;
  for (const at of element.attributes) {
    const type = model?.declared.get(at.name) ?? (open ? globalAttributes.get(at.name) : undefined);
    const foreign =
      at.namespace === namespaces.xsi
        ? xsiAttributes.includes(at.name)
        : open && (takesAny || (at.namespace !== '' && at.namespace !== element.namespace));
    if (type) checkValue(faults, element, type, at);
    else if (!foreign)
      faults.push({
        element,
        attribute: at,
        value: at.name,
        kind: 'unknown',
        message: `Remove the attribute ${at.name} from ${element.localName}.`,
      });
  }
  for (const name of model?.required ?? []) {
    if (!attribute(element, name))
      faults.push({ element, value: null, message: `Add the attribute ${name} to ${element.localName}.` });
  }
}

function checkChildren(faults: SchemaFault[], element: XmlElement, model: Model): void {
  if (model.slots.length === 0 && element.children.length === 0) return;
  const slots = model.slots.map(({ names, required, many }) => ({ names, required, many, held: [] as XmlElement[] }));
  for (const child of element.children) {
    const isOther = child.namespace !== '' && child.namespace !== element.namespace;
    const slot = slots.find(
      ({ names }) => names.includes(child.name) || names.includes('any') || (isOther && names.includes('other')),
    );
    const later = slot && slots.slice(slots.indexOf(slot) + 1).find(({ held }) => held.length > 0)?.held[0];
    const fault = (message: string, kind?: SchemaFault['kind']): SchemaFault => ({
      element: child,
      value: child.localName,
      message,
      kind,
    });
    const meant = !slot && slots.flatMap(({ names }) => names).find((name) => name.endsWith(`:${child.localName}`));
    if (meant)
      faults.push(
        fault(
          `${child.localName} is in the wrong namespace. Put it in ${namespaces[meant.split(':')[0] as keyof typeof namespaces]}.`,
        ),
      );
    else if (!slot)
      faults.push(
        fault(
          `${child.localName} cannot stand in ${element.localName}. Remove it, or check its name and place.`,
          'unknown',
        ),
      );
    else if (slot.held.length > 0 && !slot.many)
      faults.push(fault(`${element.localName} can have only one ${child.localName}. Remove this one.`));
    else if (slot.held[0] && [child, slot.held[0]].some(({ name }) => name === 'md:AffiliationDescriptor'))
      faults.push(fault('An AffiliationDescriptor cannot stand beside a role. Remove it.'));
    else if (later) faults.push(fault(`Move ${child.localName} before ${later.localName}.`, 'order'));
    slot?.held.push(child);
  }
  for (const {
    names: [name = ''],
    required,
    held,
  } of slots) {
    if (!required || held.length > 0) continue;
    faults.push({
      element,
      value: null,
      kind: name === 'other' || element.name === 'mdattr:EntityAttributes' ? 'empty' : undefined,
      message:
        name === 'other'
          ? `Remove the empty ${element.localName}.`
          : `Add ${name.replace(/.*:/, '')} to ${element.localName}.`,
    });
  }
}

/** Some software writes the type that a role or an attribute has anyway. */
function isOwnType(element: XmlElement, { value }: XmlAttribute): boolean {
  const { name } = element;
  return (
    /^(md:\w+Descriptor|saml:Attribute)$/.test(name) && resolveName(element, collapse(value)).name === `${name}Type`
  );
}

/** Otherwise an xsi:type is accepted only on an AttributeValue, and only for a common type of XML Schema. */
function checkXsi(faults: SchemaFault[], element: XmlElement): void {
  for (const at of element.attributes) {
    if (at.name !== 'xsi:nil' && (at.name !== 'xsi:type' || isOwnType(element, at))) continue;
    const type = at.name === 'xsi:type' ? valueTypes.get(builtInTypeOf(element) ?? '') : undefined;
    const fitsNil = types.boolean.accepts(at.value) && (element.text === '' || !isTrue(element, at.name));
    const fits = at.name === 'xsi:type' ? type !== undefined : fitsNil;
    if (element.name !== 'saml:AttributeValue' || element.children.length > 0 || !fits) {
      faults.push({
        element,
        attribute: at,
        value: at.name,
        kind: 'unknown',
        message: `Remove ${at.name} from ${element.localName}: consumers cannot resolve it there.`,
      });
    } else if (type && !isTrue(element, 'xsi:nil')) checkValue(faults, element, type);
  }
}

function checkElement(faults: SchemaFault[], element: XmlElement): void {
  if (element.name === 'md:RoleDescriptor') {
    faults.push({
      element,
      value: element.localName,
      kind: 'foreign-role',
      message:
        'Remove this RoleDescriptor. It is for another protocol, such as WS-Federation, and SAML software rejects it.',
    });
    return;
  }
  const model = models.get(element.name);
  checkXsi(faults, element);
  checkAttributes(faults, element, model);
  if (model) {
    checkChildren(faults, element, model);
    if (typeof model.text === 'object') checkValue(faults, element, model.text);
    else if (!model.text && /[^ \t\n\r]/.test(element.text))
      faults.push({ element, value: element.text, message: `Remove the stray text from ${element.localName}.` });
  }
  for (const child of element.children) checkElement(faults, child);
}

/** Every way in which an EntityDescriptor breaks the content model, as advice. One fault does not hide the next. */
export function schemaFaults(root: XmlElement): SchemaFault[] {
  const faults: SchemaFault[] = [];
  checkElement(faults, root);
  const ids = new Set<string>();
  for (const element of descendants(root)) {
    const id = element.attributes.find(({ name }) => contentModel[element.name]?.attributes?.[name] === types.ID);
    if (id && ids.has(id.value))
      faults.push({
        element,
        attribute: id,
        value: id.value,
        kind: 'repeated-id',
        message: `The ID "${id.value}" is used twice. Remove one.`,
      });
    if (id) ids.add(id.value);
  }
  return faults;
}
