import { languageName } from '@/lib/text/language-name';
import { entityDocument } from '../read/unparsed-entity';
import { contactType, tokenOf } from '../entity/parts';
import { rolesIn } from '../entity/read-entity';
import { childrenAt, collapse, descendants, namespaceOf, type XmlElement } from '../xml/tree';
import { element, type NewElement } from './new-element';
import { TextEditor } from './text-editor';
import { findOnlyEntity } from '../read/read-metadata';

/** Something that people wrote into the published metadata, and that software does not export. */
export interface CuratedPart {
  id: string;
  label: string;
  /** What it says, in short. */
  detail: string;
}

interface MissingPart extends CuratedPart {
  keep: (editor: TextEditor, published: string) => void;
}

/** The same element in both texts. */
type Pair = [published: XmlElement, fresh: XmlElement];

const extensions = 'md:Extensions';

/** As it was written, with the namespace declarations that it had from its ancestors. */
function copyOf(original: XmlElement, source: string): NewElement {
  const text = entityDocument({ source, shell: original });
  const needsNoDefault = namespaceOf(original, '') === undefined && descendants(original).some((one) => !one.namespace);
  return { ...element(original.name), verbatim: needsNoDefault ? text.replace(/^<[^\s/>]+/, '$& xmlns=""') : text };
}

function detailOf(elements: XmlElement[]): string {
  const words = elements
    .flatMap((one) => descendants(one))
    .map((one) => collapse(one.text).replace(/^data:.*/i, 'An embedded image') || tokenOf(one, 'FriendlyName'));
  return [...new Set(words)]
    .filter(Boolean)
    .join(', ')
    .replace(/(?<=^.{200}).+/u, '…');
}

/** Children with the same key are the same part. False for a child that is no part of this kind. */
type Identify = (child: XmlElement) => { key: string; label: string } | false;

/** The parts at this path that the fresh element lacks. A part that is in one of `elsewhere` is not lacking. */
function lacking(
  [published, fresh]: Pair,
  path: string[],
  identify: Identify,
  elsewhere: XmlElement[] = [],
): MissingPart[] {
  const partsOf = (owner: XmlElement): { child: XmlElement; key: string; label: string }[] =>
    childrenAt(owner, ...path).flatMap(({ children }) =>
      children.flatMap((child) => {
        const part = identify(child);
        return part ? { ...part, child } : [];
      }),
    );
  const present = new Set([fresh, ...elsewhere].flatMap(partsOf).map(({ key }) => key));
  const missing = partsOf(published).filter(({ key }) => !present.has(key));
  return [...new Map(missing.map(({ key, label }) => [key, label]))].map(([key, label]): MissingPart => {
    const originals = missing.filter((part) => part.key === key).map(({ child }) => child);
    const copies = (source: string): NewElement[] => originals.map((one) => copyOf(one, source));
    const keep: MissingPart['keep'] = (editor, source) => editor.insert(fresh, path, copies(source));
    return { id: `${published.range.start} ${key}`, label, detail: detailOf(originals), keep };
  });
}

const byLanguage: Identify = (text) => {
  const language = tokenOf(text, 'xml:lang').toLowerCase();
  return {
    key: `${text.localName} ${language}`,
    label: text.localName + (language && ` in ${languageName(language)}`),
  };
};

/** The children of this name. Where there can be several parts, `which` tells them apart. */
function named(name: string, title: string, which: (child: XmlElement) => string = () => ''): Identify {
  return (child) => child.name === name && { key: `${name} ${which(child)}`, label: `${title} ${which(child)}`.trim() };
}

const nameOf = (one: XmlElement): string => tokenOf(one, 'Name');
const textOf = ({ text }: XmlElement): string => collapse(text);
const contact = named('md:ContactPerson', 'Contact:', contactType);
const scope = named('shibmd:Scope', 'Scope', textOf);
const requestedAttribute = named('md:RequestedAttribute', 'Requested attribute', nameOf);

/** Each published element at this path with the first fresh one that has its key and is still free. */
function pairs([published, fresh]: Pair, path: string[], keyOf: (one: XmlElement) => string = () => ''): Pair[] {
  const unpaired = childrenAt(fresh, ...path);
  return childrenAt(published, ...path).flatMap((one) => {
    const at = unpaired.findIndex((other) => keyOf(other) === keyOf(one));
    return at < 0 ? [] : unpaired.splice(at, 1).map((other): Pair => [one, other]);
  });
}

function lackingErrorUrl([published, fresh]: Pair): MissingPart[] {
  const detail = tokenOf(published, 'errorURL');
  if (!detail || tokenOf(fresh, 'errorURL')) return [];
  const keep: MissingPart['keep'] = (editor) => editor.setAttribute(fresh, 'errorURL', detail);
  return [{ id: `${published.range.start} errorURL`, label: 'errorURL', detail, keep }];
}

function lackingInRole(role: Pair, freshRoot: XmlElement): MissingPart[] {
  const service = 'md:AttributeConsumingService';
  return [
    ...lacking(role, [extensions, 'mdui:UIInfo'], byLanguage),
    ...lacking(role, [extensions], named('mdui:DiscoHints', 'Discovery hints')),
    ...lacking(role, [extensions], scope, [freshRoot]),
    ...lackingErrorUrl(role),
    ...lacking(role, [], contact, [freshRoot]),
    ...lacking(role, [], named(service, 'Requested attributes')),
    ...pairs(role, [service]).flatMap((pair) => lacking(pair, [], (one) => requestedAttribute(one) || byLanguage(one))),
  ];
}

function missingParts(published: XmlElement, fresh: XmlElement): MissingPart[] {
  if (tokenOf(published, 'entityID') !== tokenOf(fresh, 'entityID')) return [];
  const entity: Pair = [published, fresh];
  const attributes = [extensions, 'mdattr:EntityAttributes'];
  const roles = [...new Set(rolesIn(published).map((role) => role.element.name))].flatMap((name) =>
    pairs(entity, [name]),
  );
  return [
    ...roles.flatMap((role) =>
      lackingInRole(role, fresh).map((part) =>
        roles.length > 1 ? { ...part, label: `${part.label} (${role[0].localName})` } : part,
      ),
    ),
    ...lacking(entity, [extensions], scope),
    ...lacking(entity, attributes, named('saml:Attribute', 'Entity attribute', nameOf)),
    ...pairs(entity, [...attributes, 'saml:Attribute'], nameOf).flatMap((pair) =>
      lacking(pair, [], named('saml:AttributeValue', 'Entity attribute value', textOf)),
    ),
    ...lacking(entity, [], named('md:Organization', 'Organisation')),
    ...pairs(entity, ['md:Organization']).flatMap((pair) => lacking(pair, [], byLanguage)),
    ...lacking(entity, [], contact),
  ];
}

/** Lists no key or endpoint, and nothing if the entityIDs differ. Throws a `MetadataError` where a text is no entity. */
export function lackingCuratedParts(published: string, fresh: string): CuratedPart[] {
  return missingParts(findOnlyEntity(published), findOnlyEntity(fresh)).map(({ keep, ...part }) => part);
}

/** Puts the parts with these ids into the fresh text. */
export function keepCuratedParts(published: string, fresh: string, ids: string[]): string {
  const root = findOnlyEntity(published);
  // One at a time, so that each part finds the containers that the earlier ones created.
  return ids.reduce((text, id) => {
    const editor = new TextEditor(text);
    missingParts(root, findOnlyEntity(text))
      .find((part) => part.id === id)
      ?.keep(editor, published);
    return editor.result();
  }, fresh);
}
