import { MetadataError } from '../error';
import { limits } from '../limits';
import { conventionalPrefixes, namespaces } from '../xml/namespaces';
import { holdsPrivateKey, privateKeyError } from './private-key';
import { scanTags } from '../xml/scan-tags';
import { namespaceOf, type XmlAttribute, type XmlElement } from '../xml/tree';
import { assertWellFormed, tooDeep } from './well-formed';

const predefined: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function resolveReferences(raw: string): string {
  if (!raw.includes('&')) return raw;
  return raw.replace(/&(#?)(\w+);/g, (_, numeric: string, name: string) =>
    numeric ? String.fromCodePoint(Number(name.replace('x', '0x'))) : (predefined[name] ?? ''),
  );
}

/** The conventional name for a qualified name as this element's document writes it. */
export function resolveName(
  element: XmlElement,
  qualified: string,
  isAttribute = false,
): Pick<XmlElement, 'name' | 'namespace' | 'localName'> {
  const colon = qualified.indexOf(':');
  const [prefix, localName] = [qualified.slice(0, Math.max(colon, 0)), qualified.slice(colon + 1)];
  const namespace = prefix === 'xml' ? namespaces.xml : isAttribute && !prefix ? '' : namespaceOf(element, prefix);
  if (!namespace) return { name: qualified, namespace: '', localName };
  const conventional = conventionalPrefixes.get(namespace);
  return { name: conventional ? `${conventional}:${localName}` : `{${namespace}}${localName}`, namespace, localName };
}

/** Each name in a namespace repeats it, so a long one could multiply a small file into gigabytes. */
const longestNamespace = 256;

function assertShortNamespaces(declarations: Map<string, string>, offset: number): void {
  if ([...declarations.values()].some(({ length }) => length > longestNamespace))
    throw new MetadataError(
      'too-large',
      `A namespace here is longer than ${longestNamespace} characters, which is the limit. Remove it.`,
      offset,
    );
}

const head = /<([^ \t\n\r/>]+)/y;
const pair = /([ \t\n\r]+)([^ \t\n\r=/>]+)\s*=\s*("[^"]*"|'[^']*')/y;
const noDeclarations: ReadonlyMap<string, string> = new Map();

/** The element's range is that of its start tag, so far. */
function readStartTag(text: string, start: number, parent: XmlElement | undefined): XmlElement {
  head.lastIndex = start;
  const qualified = head.exec(text)?.[1] ?? '';
  let end = (pair.lastIndex = head.lastIndex);
  const attributes: XmlAttribute[] = [];
  let declarations: Map<string, string> | undefined;
  for (let match = pair.exec(text); match; match = pair.exec(text)) {
    const name = match[2] ?? '';
    const value = resolveReferences((match[3] ?? '').slice(1, -1).replace(/\r\n|[\t\n\r]/g, ' '));
    end = pair.lastIndex;
    const range = { start: match.index + (match[1]?.length ?? 0), end };
    if (name === 'xmlns' || name.startsWith('xmlns:')) (declarations ??= new Map()).set(name.slice(6), value);
    else attributes.push({ name, namespace: '', localName: name, value, range });
  }
  if (declarations) assertShortNamespaces(declarations, start);
  const element: XmlElement = {
    name: '',
    namespace: '',
    localName: '',
    attributes,
    declarations: declarations ?? noDeclarations,
    children: [],
    parent,
    text: '',
    textBefore: '',
    range: { start, end: after(text, '>', end) },
    nameRange: { start, end: head.lastIndex },
    facts: undefined,
  };
  for (const one of attributes) if (one.name.includes(':')) Object.assign(one, resolveName(element, one.name, true));
  return Object.assign(element, resolveName(element, qualified));
}

function after(text: string, mark: string, from: number): number {
  const found = text.indexOf(mark, from);
  if (found === -1) throw new MetadataError('malformed', 'The XML is cut short: export it again.', from);
  return found + mark.length;
}

/** The element that starts here, in a text that libxml2 has found well-formed. */
export function readElement(text: string, start: number, parent?: XmlElement, depth = 1): XmlElement {
  if (depth > limits.nesting) throw tooDeep(start);
  const element = readStartTag(text, start, parent);
  const contentStart = element.range.end;
  if (text[contentStart - 2] === '/') return element;
  let [at, run] = [contentStart, ''];
  for (;;) {
    const next = after(text, '<', at) - 1;
    run += resolveReferences(text.slice(at, next));
    const kind = text[next + 1];
    if (kind === '/') {
      element.range.end = after(text, '>', next);
      break;
    }
    if (kind === '?') at = after(text, '?>', next + 2);
    else if (kind !== '!') {
      const child = readElement(text, next, element, depth + 1);
      element.children.push(child);
      element.text += child.textBefore = run;
      [at, run] = [child.range.end, ''];
    } else if (text[next + 2] === '-') at = after(text, '-->', next + 4);
    else {
      at = after(text, ']]>', next);
      run += text.slice(next + '<![CDATA['.length, at - 3);
    }
  }
  element.text += run;
  // References and CDATA can hide a key from the search in the raw text.
  if (element.children.length === 0 && !text.startsWith(run, contentStart) && holdsPrivateKey(run))
    throw privateKeyError();
  return element;
}

/** Line ends in the text must be \n, as `decodeMetadata` and the editor leave them. */
export function parseXml(text: string): XmlElement {
  assertWellFormed(text);
  const [root] = scanTags(text);
  return readElement(text, root?.start ?? 0);
}
