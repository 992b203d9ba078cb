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

interface Lack extends CuratedPart {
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

/** Children at this path count as the same part where `labelOf` calls them the same. */
function lacking(
  [published, fresh]: Pair,
  path: string[],
  labelOf: (child: XmlElement) => string | false,
  elsewhere: XmlElement[] = [],
): Lack[] {
  const childrenOf = (owner: XmlElement): XmlElement[] =>
    childrenAt(owner, ...path).flatMap(({ children }) => children);
  const present = new Set([fresh, ...elsewhere].flatMap(childrenOf).map(labelOf));
  return [...new Set(childrenOf(published).map(labelOf))].flatMap((label): Lack[] => {
    if (!label || present.has(label)) return [];
    const originals = childrenOf(published).filter((child) => labelOf(child) === label);
    const keep: Lack['keep'] = (editor, source) =>
      editor.insert(
        fresh,
        path,
        originals.map((one) => copyOf(one, source)),
      );
    return [{ id: `${published.range.start} ${label}`, label, detail: detailOf(originals), keep }];
  });
}

function byLanguage(text: XmlElement): string {
  const language = tokenOf(text, 'xml:lang').toLowerCase();
  return text.localName + (language && ` in ${languageName(language)}`);
}

const named = (name: string, label: (child: XmlElement) => string) => (child: XmlElement) =>
  child.name === name && label(child);

const contact = named('md:ContactPerson', (one) => `Contact: ${contactType(one)}`);
const scope = named('shibmd:Scope', ({ text }) => `Scope ${collapse(text)}`);
const nameOf = (one: XmlElement): string => tokenOf(one, 'Name');

/** Each published element at this path with the first fresh one that has its key and is still free. */
function pairs([published, fresh]: Pair, path: string[], keyOf: (one: XmlElement) => string = () => ''): Pair[] {
  const unpaired = childrenAt(fresh, ...path);
  return childrenAt(published, ...path).flatMap((one) => {
    const at = unpaired.findIndex((other) => keyOf(other) === keyOf(one));
    return at < 0 ? [] : unpaired.splice(at, 1).map((other): Pair => [one, other]);
  });
}

function lackingErrorUrl([published, fresh]: Pair): Lack[] {
  const [label, detail] = ['errorURL', tokenOf(published, 'errorURL')];
  if (!detail || tokenOf(fresh, label)) return [];
  return [
    {
      id: `${published.range.start} ${label}`,
      label,
      detail,
      keep: (editor) => editor.setAttribute(fresh, label, detail),
    },
  ];
}

function lackingInRole(role: Pair, freshRoot: XmlElement): Lack[] {
  const service = 'md:AttributeConsumingService';
  return [
    ...lacking(role, [extensions, 'mdui:UIInfo'], byLanguage),
    ...lacking(
      role,
      [extensions],
      named('mdui:DiscoHints', () => 'Discovery hints'),
    ),
    ...lacking(role, [extensions], scope, [freshRoot]),
    ...lackingErrorUrl(role),
    ...lacking(role, [], contact, [freshRoot]),
    ...lacking(
      role,
      [],
      named(service, () => 'Requested attributes'),
    ),
    ...pairs(role, [service]).flatMap((pair) =>
      lacking(pair, [], (child) => (nameOf(child) ? `Requested attribute ${nameOf(child)}` : byLanguage(child))),
    ),
  ];
}

function lacks(published: XmlElement, fresh: XmlElement): Lack[] {
  if (tokenOf(published, 'entityID') !== tokenOf(fresh, 'entityID')) return [];
  const entity: Pair = [published, fresh];
  const attributes = [extensions, 'mdattr:EntityAttributes'];
  const roles = [...new Set(rolesIn(published).map((role) => role.element.name))].flatMap((name) =>
    pairs(entity, [name]),
  );
  return [
    ...roles.flatMap((role) =>
      lackingInRole(role, fresh).map((lack) =>
        roles.length > 1 ? { ...lack, label: `${lack.label} (${role[0].localName})` } : lack,
      ),
    ),
    ...lacking(entity, [extensions], scope),
    ...lacking(
      entity,
      attributes,
      named('saml:Attribute', (one) => `Entity attribute ${nameOf(one)}`),
    ),
    ...pairs(entity, [...attributes, 'saml:Attribute'], nameOf).flatMap((pair) =>
      lacking(pair, [], ({ text }) => `Entity attribute value ${collapse(text)}`),
    ),
    ...lacking(
      entity,
      [],
      named('md:Organization', () => 'Organisation'),
    ),
    ...pairs(entity, ['md:Organization']).flatMap((pair) => lacking(pair, [], byLanguage)),
    ...lacking(entity, [], contact),
  ];
}

/** Never a key or an endpoint. Nothing for another entityID. Throws a `MetadataError` where a text is no entity. */
export function lackingCuratedParts(published: string, fresh: string): CuratedPart[] {
  return lacks(findOnlyEntity(published), findOnlyEntity(fresh)).map(({ id, label, detail }) => ({
    id,
    label,
    detail,
  }));
}

/** Puts the parts with these ids into the fresh text. */
export function keepCuratedParts(published: string, fresh: string, ids: string[]): string {
  const root = findOnlyEntity(published);
  // One at a time, so that each finds the containers which those before it made.
  return ids.reduce((text, id) => {
    const editor = new TextEditor(text);
    lacks(root, findOnlyEntity(text))
      .find((lack) => lack.id === id)
      ?.keep(editor, published);
    return editor.result();
  }, fresh);
}
