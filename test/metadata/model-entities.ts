import { namespaces } from '@/lib/metadata/xml/namespaces';
import { contentModel, globalAttributes, valueTypes } from '@/lib/metadata/schema/model';
import { types } from '@/lib/metadata/schema/simple-types';
import { goodIdp } from '../files';
import { certificateSpellings, embeddedLogo, links, valuesOf } from './spellings';

// Makes entities from the content model. Each aims at one thing, such as one value of one attribute, and is otherwise
// filled at random. It comes in two texts that say the same: `plain`, and `spelled` in legal but unusual ways.
//
// A node is `{ name, attributes, text, children }`. Its text and each attribute are lists of spellings, of which the
// first is the plain one. Null stands for an attribute that is left out, and `omitted` for such a child.

const root = 'md:EntityDescriptor';
const foreign = '{urn:example:extension}Note';
const certificate = /<ds:X509Certificate>([^<]*)/.exec(goodIdp)[1].replace(/\s/g, '');
const modelOf = (name) => contentModel[name] ?? { children: 'any*', open: true };
const slotsOf = (name) =>
  (modelOf(name).children?.match(/\S+/g) ?? []).map((slot) => ({
    names: slot.replace(/[?*+]$/, '').split('|'),
    required: !/[?*]$/.test(slot),
  }));
const prefixOf = (name) => name.slice(0, name.lastIndexOf(name.startsWith('{') ? '}' : ':'));
const fits = (parent, child) => (name) =>
  name === child || name === 'any' || (name === 'other' && prefixOf(child) !== prefixOf(parent));

/** By element, the shortest way to it. One that no slot names stands in the Extensions of a role. */
function findPaths() {
  const paths = new Map([[root, [root]]]);
  const follow = () => {
    for (const [name, path] of paths)
      for (const child of slotsOf(name).flatMap(({ names }) => names))
        if (contentModel[child] && !paths.has(child) && !/PDP|ds:Signature$/.test(name))
          paths.set(child, [...path, child]);
  };
  follow();
  const named = new Set(Object.keys(contentModel).flatMap((name) => slotsOf(name).flatMap(({ names }) => names)));
  for (const name of [foreign, ...Object.keys(contentModel).filter((one) => !named.has(one) && one !== root)])
    paths.set(name, [root, 'md:IDPSSODescriptor', 'md:Extensions', name]);
  follow();
  // What is left belongs in a signature or a PDPDescriptor, and is tried where a consumer would see it.
  for (const name of Object.keys(contentModel)) if (!paths.has(name)) paths.set(name, [...paths.get(foreign), name]);
  return paths;
}

function valuesAt(element, name, type) {
  if (name === 'errorURL') return links;
  if (element === 'mdui:Logo' && !name) return { ...links, usual: [...links.usual, embeddedLogo] };
  if (element === 'ds:X509Certificate') return { usual: [certificateSpellings(certificate)], odd: [] };
  // An entityID and a regular expression are published as they are written.
  if (name === 'entityID') return { usual: [], odd: valuesOf(type).odd };
  if (name === 'regexp') return { usual: valuesOf(type).usual.slice(1), odd: [] };
  return valuesOf(type);
}

function attributesOf(name) {
  const { attributes = {}, open } = modelOf(name);
  const own = Object.entries(attributes).map(([key, type]) => [key.replace('!', ''), type, key.endsWith('!')]);
  return [...(open ? globalAttributes : []), ...own];
}

const isRare = (name) => /PDP|RoleDesc|Affiliation|ds:Signature$|KeyValue/.test(name);
let ids = 0;

/** A valid element, with the rest of `path` inside. `finish` is given the last element of the path. */
function make(random, [name, ...path], finish) {
  const { text, attributes = {} } = modelOf(name);
  const node = { name, attributes: {}, text: [''], children: [] };
  for (const [key, type, required] of attributesOf(name)) {
    if (key === 'entityID' || !(required || random.below(key in attributes ? 3 : 40) === 0)) continue;
    node.attributes[key] = type === types.ID ? [`_${ids++}`] : random.pick(valuesAt(name, key, type).usual);
  }
  if (typeof text === 'object') node.text = random.pick(valuesAt(name, undefined, text).usual);
  else if (name !== 'saml:AttributeValue' && contentModel[name]) node.text = ['', '\n  ', '&#13;'];
  const slots = slotsOf(name);
  const onPath =
    path[0] &&
    (slots.find(({ names }) => names.includes(path[0])) ?? slots.find(({ names }) => names.some(fits(name, path[0]))));
  for (const slot of slots) {
    const choices = slot.names.map((one) => (/^(other|any)$/.test(one) ? foreign : one)).filter((one) => !isRare(one));
    if (slot === onPath) node.children.push(make(random, path, finish));
    else if (slot.required || (choices.length > 0 && name !== 'saml:AttributeValue' && random.below(8) === 0))
      node.children.push(make(random, [random.pick(choices)]));
  }
  if (path.length === 0) finish?.(node);
  return node;
}

/** `choose` picks one of several spellings. */
function write({ name, attributes, text, children }, choose) {
  const declarations = [];
  const qualify = (one) =>
    one.replace(/^\{(.*)\}/, (_, uri) => `p${declarations.push(` xmlns:p${declarations.length + 1}="${uri}"`)}:`);
  const tag = qualify(name);
  const pairs = Object.entries(attributes).map(([key, spellings]) => {
    const value = choose(spellings);
    return value === null ? '' : ` ${qualify(key)}="${value}"`;
  });
  const present = children.filter(({ omitted }) => !omitted || choose([false, true]));
  const content = present.length > 0 ? present.map((child) => write(child, choose)).join('') : choose(text);
  return `<${tag}${declarations.join('')}${pairs.join('')}>${content}</${tag}>`;
}

/** Each spelling of each value, beside the plain one. Odd values are all tried at some places, and a few elsewhere. */
function* valueAims(random, element, name, type) {
  if (type === types.ID) return yield [`_${ids++}`];
  const { usual, odd } = valuesAt(element, name, type);
  const isCommon = /^(md:(SingleSignOnService|IDPSSODescriptor|OrganizationURL|EntityDescriptor)|mdui:Logo)$/.test(
    element,
  );
  const some = odd.length <= 12 || (isCommon && !globalAttributes.has(name)) ? odd : [odd[0], odd[1], random.pick(odd)];
  for (const [plain, ...others] of [...usual, ...some])
    for (const other of others.length > 0 ? others : [plain]) yield [plain, other];
}

function* xsiAims() {
  const value =
    (attributes, text = ['']) =>
    (node) =>
      Object.assign(node, { attributes, text, children: [] });
  for (const [name, type] of valueTypes) {
    const stays = /^(string|boolean|integer|base64Binary)$/.test(name);
    const attributes = { 'xsi:type': [stays ? `xs:${name}` : null, ` xsd:${name} `] };
    // A string keeps its white space, and a time its offset.
    const isKept = type === types.string || type === types.dateTime;
    for (const [plain, ...others] of valuesOf(type).usual)
      for (const other of isKept ? [plain] : [plain, ...others]) yield value(attributes, [plain, other]);
    yield value({ 'xsi:type': [null, `xs:${name}`], 'xsi:nil': ['true'] });
    if (type.accepts('')) yield value(attributes);
  }
  for (const nil of ['1', ' true ']) yield value({ 'xsi:nil': ['true', nil] });
  for (const nil of ['0', 'false']) for (const text of ['', 'a']) yield value({ 'xsi:nil': [null, nil] }, [text]);
  for (const text of [['urn:a', '&#10; urn:a '], ['a&#10;b', 'a&#13;&#10;b'], [' '], ['&#x85;']]) yield value({}, text);
}

function* aims(random) {
  const paths = findPaths();
  for (const [element, path] of paths) {
    yield { path };
    for (const [name, type] of attributesOf(element)) {
      const all = [...valueAims(random, element, name, type)];
      const isEverywhere = globalAttributes.has(name) && !/^(md:SingleSignOnService|saml:Attribute)$/.test(element);
      for (const value of isEverywhere && !modelOf(element).attributes?.[`${name}!`] ? [random.pick(all)] : all)
        yield { path, finish: (node) => (node.attributes[name] = value) };
    }
    const { text } = modelOf(element);
    if (typeof text === 'object')
      for (const value of valueAims(random, element, undefined, text))
        yield { path, finish: (node) => (node.text = value) };
    if (/^md:\w+Descriptor$/.test(element))
      yield { path, finish: (node) => (node.attributes['xsi:type'] = [null, `${element}Type`]) };
  }
  const hosts = [
    [root, 'md:Extensions'],
    [root, 'md:ContactPerson', 'md:Extensions'],
    ...[foreign, 'mdui:UIInfo', 'ds:KeyInfo', 'ds:X509Data', 'md:SingleSignOnService'].map((name) => paths.get(name)),
    [root, 'md:Extensions', 'saml:Attribute', 'saml:AttributeValue'],
    [root, 'md:Extensions', 'mdattr:EntityAttributes', 'saml:Attribute', 'saml:AttributeValue'],
  ];
  for (const host of hosts)
    for (const element of paths.keys())
      if (slotsOf(host.at(-1)).some(({ names }) => names.some(fits(host.at(-1), element))))
        yield { path: [...host, element] };
  for (const path of [
    [root, 'md:Extensions', 'mdattr:EntityAttributes', 'saml:Attribute'],
    [root, 'md:IDPSSODescriptor', 'saml:Attribute'],
    paths.get('md:RequestedAttribute'),
  ])
    for (const finish of xsiAims()) yield { path: [...path, 'saml:AttributeValue'], finish };
  for (const host of [
    paths.get(foreign),
    [...paths.get(foreign), 'saml:Attribute'],
    [...paths.get('ds:KeyInfo'), foreign, 'md:RequestedAttribute'],
    [...paths.get('alg:DigestMethod'), 'saml:Attribute'],
    [root, 'md:Extensions', 'mdattr:EntityAttributes', 'saml:Attribute', 'saml:AttributeValue'],
  ])
    for (const attributes of [{ 'xsi:type': [null, 'xs:string'] }, { 'xsi:nil': [null, 'true'] }])
      yield {
        path: [...host, 'saml:AttributeValue'],
        finish: (node) => Object.assign(node, { attributes, children: [] }),
      };
  const longSerial = make(
    random,
    ['ds:X509IssuerSerial', 'ds:X509SerialNumber'],
    (node) => (node.text = ['9'.repeat(39)]),
  );
  const relativeLogo = make(random, ['mdui:Logo'], (node) => (node.text = ['/logo.png']));
  yield {
    path: paths.get('mdui:UIInfo'),
    finish: (node) => (node.children = [{ ...relativeLogo, omitted: true }, make(random, ['mdui:DisplayName'])]),
  };
  yield {
    path: paths.get('ds:X509Data'),
    finish: (node) => (node.children = [{ ...longSerial, omitted: true }, make(random, ['ds:X509Certificate'])]),
  };
}

const declarations = Object.entries({ ...namespaces, xsd: namespaces.xs })
  .map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`)
  .join('');

/** Entities that reach every element, attribute and spelling of the content model. */
export function modelEntities(random) {
  return [...aims(random)].map(({ path, finish }, index) => {
    const node = make(random, path, finish);
    node.attributes.entityID ??= [`urn:example:${index}`];
    // An aim has two spellings, and so the second is sure to be taken.
    const unusual = (spellings) => (spellings.length > 2 ? random.pick(spellings) : spellings.at(-1));
    const [plain, spelled] = [([first]) => first, unusual].map((choose) =>
      write(node, choose).replace(root, root + declarations),
    );
    return { plain, spelled };
  });
}
