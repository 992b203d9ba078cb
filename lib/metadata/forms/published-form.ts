import { XmlC14NMode, XmlDocument } from 'libxml2-wasm';
import { claimedCategories, isCategoryAttribute } from '../entity/categories';
import { namespaces } from '../xml/namespaces';
import { buildTree, parseXml } from '../read/parse';
import { dateTime, escapeAttribute, escapeText, prune, serialise } from '../xml/serialise';
import { respell } from './spelling/respell';
import type { EntityCategory } from '../entity/summary';
import { childrenAt, valueOf, type XmlElement } from '../xml/tree';
import { uriNameFormat } from '../uris';

export interface Registration {
  authority: string;
  instant: Date;
  policies: { lang: string; url: string }[];
  granted: EntityCategory[];
}

const root = { start: `<md:EntitiesDescriptor xmlns:md="${namespaces.md}">`, end: '</md:EntitiesDescriptor>' };
const declarations = (['md', 'mdrpi', 'mdattr', 'saml'] as const)
  .map((prefix) => ` xmlns:${prefix}="${namespaces[prefix]}"`)
  .join('');

function element(name: string, attributes = '', content = ''): XmlElement {
  return parseXml(`<${name}${declarations} ${attributes}>${content}</${name}>`);
}

export function findOrPrepend(parent: XmlElement, name: string): XmlElement {
  const [present] = childrenAt(parent, name);
  if (present) return present;
  const added = element(name);
  parent.children.unshift(added);
  return added;
}

/**
 * Adds the publisher that an entity came from to its PublicationPath, which lists the latest first. The time and the
 * publication's id are left out: they are optional, and would change every entity with each copy of the feed.
 */
export function prependPublication(entity: XmlElement, publisher: string): void {
  findOrPrepend(findOrPrepend(entity, 'md:Extensions'), 'mdrpi:PublicationPath').children.unshift(
    element('mdrpi:Publication', `publisher="${escapeAttribute(publisher)}"`),
  );
}

/** Removes each category claim that does not match a granted one exactly. The granted claims stay as written. */
function withhold(entity: XmlElement, granted: EntityCategory[]): void {
  const isGranted = ({ name, parent, text, children }: XmlElement): boolean =>
    name === 'saml:AttributeValue' &&
    children.length === 0 &&
    granted.some(({ attribute, uri }) => parent && attribute === valueOf(parent, 'Name') && uri === text.trim());
  prune(entity, (one) =>
    isCategoryAttribute(one)
      ? one.children.length > 0 && !one.children.some(isGranted)
      : one.parent !== undefined && isCategoryAttribute(one.parent) && !isGranted(one),
  );
}

function grant(extensions: XmlElement, granted: EntityCategory[]): void {
  const present = childrenAt(extensions, 'mdattr:EntityAttributes').flatMap(claimedCategories);
  const missing = granted.filter(
    (one) => !present.some(({ attribute, uri }) => attribute === one.attribute && uri === one.uri),
  );
  for (const name of new Set(missing.map(({ attribute }) => attribute))) {
    const values = missing
      .filter(({ attribute }) => attribute === name)
      .map(({ uri }) => `<saml:AttributeValue>${escapeText(uri)}</saml:AttributeValue>`);
    const attributes = `Name="${escapeAttribute(name)}" NameFormat="${uriNameFormat}"`;
    findOrPrepend(extensions, 'mdattr:EntityAttributes').children.push(
      element('saml:Attribute', attributes, values.join('')),
    );
  }
}

/**
 * A normal form with the federation's RegistrationInfo and exactly the granted categories (CORE-14). It is in exclusive
 * canonical form as it will be inside an aggregate's root, so that signing is concatenating and hashing.
 */
export function publishedForm(normalXml: string, { authority, instant, policies, granted }: Registration): string {
  const entity = parseXml(normalXml);
  withhold(entity, granted);
  const extensions = findOrPrepend(entity, 'md:Extensions');
  grant(extensions, granted);
  extensions.children.unshift(
    element(
      'mdrpi:RegistrationInfo',
      `registrationAuthority="${escapeAttribute(authority)}" registrationInstant="${dateTime(instant)}"`,
      policies
        .map(
          ({ lang, url }) =>
            `<mdrpi:RegistrationPolicy xml:lang="${escapeAttribute(lang)}">${escapeText(url)}</mdrpi:RegistrationPolicy>`,
        )
        .join(''),
    ),
  );
  return canonicalForm(entity);
}

/** In the published spelling, and in exclusive canonical form as it will be inside an aggregate's root. Changes the tree. */
export function canonicalForm(entity: XmlElement): string {
  respell(entity);
  const document = XmlDocument.fromString(root.start + serialise(entity) + root.end);
  try {
    return document
      .canonicalizeToString({ mode: XmlC14NMode.XML_C14N_EXCLUSIVE_1_0 })
      .slice(root.start.length, -root.end.length);
  } finally {
    document.dispose();
  }
}

/** The tree of a published form. The prefixes that it leaves to the aggregate's root are declared above it. */
export function readPublishedForm(xml: string): XmlElement {
  const aggregate = buildTree(`<md:EntitiesDescriptor xmlns:md="${namespaces.md}" xmlns:xs="${namespaces.xs}"/>`);
  return buildTree(xml, { start: 0, end: xml.length }, aggregate);
}
