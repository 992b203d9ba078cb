import { XMLParser } from 'fast-xml-parser';
import { MetadataError } from '../error';
import { limits } from '../limits';
import { resolveName } from '../xml/namespaces';
import { holdsPrivateKey, privateKeyError } from './private-key';
import { assertLooksLikeXml } from './recognise';
import { scanTags } from '../xml/scan-tags';
import type { Range, XmlAttribute, XmlElement } from '../xml/tree';
import { assertWellFormed, tooDeep } from './well-formed';

/** What fast-xml-parser gives with the options below. Each node has one of these properties. */
interface ParsedNode {
  element?: ParsedNode[];
  '#text'?: string;
  '#cdata'?: ParsedNode[];
  [metadata: symbol]: { startIndex: number; endIndex: number };
}

const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  processEntities: false,
  parseTagValue: false,
  trimValues: false,
  cdataPropName: '#cdata',
  ignorePiTags: true,
  jPath: false,
  // Our own limit on nesting says where it is broken.
  maxNestedTags: Infinity,
  // The library refuses legal names such as "constructor". It tells an empty element by the slash after its name.
  transformTagName: (name) => (name.endsWith('/') ? 'element/' : 'element'),
});
const position = XMLParser.getMetaDataSymbol() as symbol;

const predefined: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function resolveReferences(raw: string): string {
  if (!raw.includes('&')) return raw;
  return raw.replace(/&(#?)(\w+);/g, (_, numeric: string, name: string) =>
    numeric ? String.fromCodePoint(Number(name.replace('x', '0x'))) : (predefined[name] ?? ''),
  );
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

/** The library gives no ranges for attributes, so they are read from the text. The range is the start tag's, so far. */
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
    range: { start, end: text.indexOf('>', end) + 1 },
    nameRange: { start, end: head.lastIndex },
    facts: undefined,
  };
  for (const one of attributes) if (one.name.includes(':')) Object.assign(one, resolveName(element, one.name, true));
  return Object.assign(element, resolveName(element, qualified));
}

/** The library takes a quote in a processing instruction for the start of a value, and would skip real elements. */
function blankOutInstructions(xml: string): string {
  if (!xml.includes('<?')) return xml;
  return xml.replace(/<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\?[^]*?\?>/g, (found) =>
    found.startsWith('<?') ? `<?${'x'.repeat(found.length - 4)}?>` : found,
  );
}

function fromRoot(text: string): Range {
  const [root] = scanTags(text);
  return { start: root?.start ?? 0, end: text.length };
}

/**
 * The tree of the root element, or of the element in this range. fast-xml-parser accepts much that is not XML, so
 * libxml2 must have found the text well-formed. Line ends must be \n, as `decodeMetadata` and the editor leave them.
 */
export function buildTree(text: string, { start, end } = fromRoot(text), ancestor?: XmlElement): XmlElement {
  function toElement(node: ParsedNode, parent: XmlElement | undefined, depth: number): XmlElement {
    const { startIndex = 0, endIndex = 0 } = node[position] ?? {};
    if (depth > limits.nesting) throw tooDeep(start + startIndex);
    const element = readStartTag(text, start + startIndex, parent);
    const contentStart = element.range.end;
    element.range.end = start + endIndex;
    let run = '';
    for (const content of node.element ?? []) {
      if (content.element) {
        const child = toElement(content, element, depth + 1);
        element.children.push(child);
        element.text += child.textBefore = run;
        run = '';
      } else run += content['#cdata']?.[0]?.['#text'] ?? resolveReferences(content['#text'] ?? '');
    }
    element.text += run;
    // References and CDATA can hide a key from the search in the raw text.
    if (element.children.length === 0 && !text.startsWith(run, contentStart) && holdsPrivateKey(run))
      throw privateKeyError();
    return element;
  }
  const [root] = parser.parse(blankOutInstructions(text.slice(start, end))) as [ParsedNode];
  return toElement(root, ancestor, 1);
}

/** The tree of any small XML text. Uploads go through `readMetadata`, which also applies the limits on size. */
export function parseXml(text: string): XmlElement {
  assertLooksLikeXml(text);
  assertWellFormed(text);
  return buildTree(text);
}
