import { XMLParser } from 'fast-xml-parser';
import { MetadataError } from './error';
import { limits } from './limits';
import { conventionalPrefixes, namespaces } from './namespaces';
import { holdsPrivateKey, privateKeyError } from './private-key';
import { namespaceOf, type XmlElement } from './tree';
import { assertWellFormed, tooDeep } from './well-formed';

type RawNode = Record<string | symbol, unknown>;

const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  processEntities: false,
  parseTagValue: false,
  trimValues: false,
  cdataPropName: '#cdata',
  ignorePiTags: true,
  maxNestedTags: 300,
});
const metaData = XMLParser.getMetaDataSymbol() as unknown as symbol;

const predefined: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function resolveReferences(raw: string): string {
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

/** fast-xml-parser gives no ranges for attributes, so they are read from the text. */
function readStartTag(text: string, start: number, parent: XmlElement | undefined): XmlElement {
  const head = /<([^ \t\n\r/>]+)/y;
  head.lastIndex = start;
  const qualified = head.exec(text)?.[1] ?? '';
  const pair = /([ \t\n\r]+)([^ \t\n\r=/>]+)\s*=\s*("[^"]*"|'[^']*')/y;
  let end = (pair.lastIndex = head.lastIndex);
  const written = [];
  const declarations = new Map<string, string>();
  for (let match = pair.exec(text); match; match = pair.exec(text)) {
    const [, space = '', name = '', quoted = ''] = match;
    const value = resolveReferences(quoted.slice(1, -1).replace(/\r\n|[\t\n\r]/g, ' '));
    end = pair.lastIndex;
    if (name === 'xmlns' || name.startsWith('xmlns:')) declarations.set(name.slice(6), value);
    else written.push({ name, value, range: { start: match.index + space.length, end } });
  }
  assertShortNamespaces(declarations, start);
  const element: XmlElement = {
    name: '',
    namespace: '',
    localName: '',
    attributes: [],
    declarations,
    children: [],
    parent,
    text: '',
    textBefore: '',
    range: { start, end: text.indexOf('>', end) + 1 },
    nameRange: { start, end: head.lastIndex },
  };
  element.attributes = written.map((attribute) => ({ ...attribute, ...resolveName(element, attribute.name, true) }));
  return Object.assign(element, resolveName(element, qualified));
}

function build(text: string, node: RawNode, parent: XmlElement | undefined, depth: number): XmlElement {
  const { startIndex, endIndex } = node[metaData] as { startIndex: number; endIndex?: number };
  if (depth > limits.nesting) throw tooDeep(startIndex);
  const element = readStartTag(text, startIndex, parent);
  const contentStart = element.range.end;
  element.range.end = endIndex ?? element.range.end;
  let run = '';
  for (const child of Object.values(node)[0] as RawNode[]) {
    if ('#text' in child) run += resolveReferences(child['#text'] as string);
    else if ('#cdata' in child) run += (child['#cdata'] as { '#text': string }[])[0]?.['#text'] ?? '';
    else {
      element.children.push(Object.assign(build(text, child, element, depth + 1), { textBefore: run }));
      element.text += run;
      run = '';
    }
  }
  element.text += run;
  // References and CDATA can hide a key from the search in the raw text.
  if (element.children.length === 0 && !text.startsWith(run, contentStart) && holdsPrivateKey(run))
    throw privateKeyError();
  return element;
}

/**
 * Turns comments and processing instructions into plain comments of the same length. fast-xml-parser reads quotes in
 * an instruction as if it were a tag, and would then see another document than libxml2 does.
 */
function blankOutAsides(text: string): string {
  return text.replace(/<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\?[^]*?\?>/g, (aside) =>
    aside.startsWith('<![') ? aside : aside.length < 7 ? aside : `<!--${' '.repeat(aside.length - 7)}-->`,
  );
}

/** Line ends in the text must be \n, as `decodeMetadata` and the editor leave them. */
export function parseXml(text: string): XmlElement {
  assertWellFormed(text);
  let nodes: RawNode[];
  try {
    nodes = parser.parse(blankOutAsides(text)) as RawNode[];
  } catch (error) {
    throw new MetadataError('malformed', `The XML cannot be read (${(error as Error).message}).`);
  }
  const root = nodes.find((node) => !('#text' in node));
  if (!root) throw new MetadataError('malformed', 'The XML has no element.');
  return build(text, root, undefined, 1);
}
