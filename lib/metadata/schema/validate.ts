import { namespaces, resolveName } from '../xml/namespaces';
import { isTrue } from '../entity/parts';
import { attribute, collapse, descendants, type XmlAttribute, type XmlElement } from '../xml/tree';
import { contentModel, globalAttributes, valueTypes } from './model';
import { type SimpleType, types } from './simple-types';

export interface SchemaFault {
  element: XmlElement;
  attribute?: XmlAttribute;
  /** The rule for CORE-02 has a message for each, which takes `params`. */
  code:
    | `${'value' | 'attribute-value'}-invalid`
    | `attribute-${'not-allowed' | 'missing'}`
    | `element-${'not-allowed' | 'repeated' | 'order' | 'missing'}`
    | 'namespace-wrong'
    | 'affiliation-beside-role'
    | 'container-empty'
    | 'xsi-unresolvable'
    | 'foreign-role'
    | 'stray-text'
    | 'id-repeated';
  params: Record<string, string>;
  value: string | null;
  /** The type that a value does not have. */
  type?: SimpleType;
}

/** A fault about an element as a whole, or about one of its attributes. */
function fault(
  code: SchemaFault['code'],
  element: XmlElement,
  value: string | null,
  params = {},
  attribute?: XmlAttribute,
): SchemaFault {
  return { code, element, attribute, value, params: { element: element.localName, ...params } };
}

const xsiAttributes = ['xsi:type', 'xsi:nil', 'xsi:schemaLocation', 'xsi:noNamespaceSchemaLocation'];

function checkValue(faults: SchemaFault[], element: XmlElement, type: SimpleType, at?: XmlAttribute): void {
  const value = at?.value ?? element.text;
  if (type.accepts(value)) return;
  const params = { name: at?.name ?? element.localName, shown: collapse(value).slice(0, 60), label: type.expects };
  faults.push({ ...fault(at ? 'attribute-value-invalid' : 'value-invalid', element, value, params, at), type });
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
    else if (!foreign) faults.push(fault('attribute-not-allowed', element, at.name, {}, at));
  }
  for (const name of model?.required ?? [])
    if (!attribute(element, name)) faults.push(fault('attribute-missing', element, null, { name }));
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
    const report = (code: SchemaFault['code'], params = {}): unknown =>
      faults.push(fault(code, child, child.localName, { parent: element.localName, ...params }));
    const meant = !slot && slots.flatMap(({ names }) => names).find((name) => name.endsWith(`:${child.localName}`));
    if (meant) report('namespace-wrong', { namespace: namespaces[meant.split(':')[0] as keyof typeof namespaces] });
    else if (!slot) report('element-not-allowed');
    else if (slot.held.length > 0 && !slot.many) report('element-repeated');
    else if (slot.held[0] && [child, slot.held[0]].some(({ name }) => name === 'md:AffiliationDescriptor'))
      report('affiliation-beside-role');
    else if (later) report('element-order', { later: later.localName });
    slot?.held.push(child);
  }
  for (const { names } of slots.filter(({ required, held }) => required && held.length === 0)) {
    const [name = ''] = names;
    faults.push(
      fault(name === 'other' ? 'container-empty' : 'element-missing', element, null, { name: name.replace(/.*:/, '') }),
    );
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
    if (element.name !== 'saml:AttributeValue' || element.children.length > 0 || !fits)
      faults.push(fault('xsi-unresolvable', element, at.name, {}, at));
    else if (type && !isTrue(element, 'xsi:nil')) checkValue(faults, element, type);
  }
}

function checkElement(faults: SchemaFault[], element: XmlElement): void {
  if (element.name === 'md:RoleDescriptor') return void faults.push(fault('foreign-role', element, element.localName));
  const model = models.get(element.name);
  checkXsi(faults, element);
  checkAttributes(faults, element, model);
  if (model) {
    checkChildren(faults, element, model);
    if (typeof model.text === 'object') checkValue(faults, element, model.text);
    else if (!model.text && /[^ \t\n\r]/.test(element.text)) faults.push(fault('stray-text', element, element.text));
  }
  for (const child of element.children) checkElement(faults, child);
}

/** Every way in which an EntityDescriptor breaks the content model. One fault does not hide the next. */
export function schemaFaults(root: XmlElement): SchemaFault[] {
  const faults: SchemaFault[] = [];
  checkElement(faults, root);
  const ids = new Set<string>();
  for (const element of descendants(root)) {
    const id = element.attributes.find(({ name }) => contentModel[element.name]?.attributes?.[name] === types.ID);
    if (id && ids.has(id.value)) faults.push(fault('id-repeated', element, id.value, {}, id));
    if (id) ids.add(id.value);
  }
  return faults;
}
