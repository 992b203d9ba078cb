import { DOMParser } from '@xmldom/xmldom';
import { XmlDocument } from 'libxml2-wasm';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { saml2Protocol } from '@/lib/metadata/uris';
import { SamlResponseError } from './report';

const uris = { ...namespaces, samlp: saml2Protocol };
type Name = `${keyof typeof uris}:${string}`;

/** Checking a signature takes time for each element and attribute, and anyone may send a response. */
const mostMarkup = 10_000;

function refuse(): never {
  throw new SamlResponseError('unreadable', 'The response is not well-formed XML.');
}

/** xmldom, which the signature library works on, accepts malformed XML. So libxml2 checks the text first. */
export function parseMessage(xml: string): Element {
  if (xml.includes('<!DOCTYPE')) throw new SamlResponseError('unreadable', 'A response must not have a DOCTYPE.');
  if ((xml.match(/<[^/]|=\s*["']/g)?.length ?? 0) > mostMarkup)
    throw new SamlResponseError(
      'unreadable',
      'The response has more than 10,000 elements and attributes, which is the limit.',
    );
  try {
    XmlDocument.fromString(xml, { encoding: 'utf-8' }).dispose();
  } catch {
    refuse();
  }
  const errorHandler = { warning: refuse, error: refuse, fatalError: refuse };
  // By default xmldom also turns U+0085 and U+2028 into line feeds, as only XML 1.1 does.
  const options = { errorHandler, normalizeLineEndings: (text: string) => text.replace(/\r\n?/g, '\n') };
  return new DOMParser(options).parseFromString(xml, 'text/xml').documentElement;
}

export function is(element: Element, name: Name): boolean {
  const [prefix, localName] = name.split(':') as [keyof typeof uris, string];
  return element.localName === localName && element.namespaceURI === uris[prefix];
}

export function elementsIn(parent: Element): Element[] {
  return Array.from(parent.childNodes).filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);
}

/** The elements at the end of this path of child names. */
export function all(parent: Element, ...path: Name[]): Element[] {
  return path.reduce((found, name) => found.flatMap(elementsIn).filter((child) => is(child, name)), [parent]);
}

/** At any depth and in any namespace, which is how the libraries look for them. */
export function anywhere(parent: Element, localName: string): Element[] {
  return Array.from(parent.getElementsByTagNameNS('*', localName));
}

/** The first child of this name in any namespace. Senders disagree about those of encryption's parameters. */
export function childNamed(parent: Element | undefined, localName: string): Element | undefined {
  return parent && elementsIn(parent).find((child) => child.localName === localName);
}

export function attributeOf(element: Element | undefined, name: string): string | null {
  return element?.getAttributeNode(name)?.value ?? null;
}

/** All of the text, so that a comment cannot cut a value short. */
export function textOf(element: Element | undefined): string | null {
  return element?.textContent?.replace(/^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g, '') ?? null;
}

/** NaN unless it is there and names its time zone, so that every comparison fails. */
export function timeOf(element: Element | undefined, name: string): number {
  const value = attributeOf(element, name) ?? '';
  return /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(value) ? Date.parse(value) : NaN;
}
