import { type XmlAttribute, XmlC14NMode, type XmlDocument, type XmlElement } from 'libxml2-wasm';
import { notVerified } from './error';
import { canonicalise, elements, nodes, parse, withDocument } from './xml';

const maxUriLength = 256;

function typedElements(document: XmlDocument): XmlElement[] {
  return elements(document, '/*/descendant::*/@xsi:type/..');
}

function typeOf(element: XmlElement): { prefix: string; name: string } {
  const value = nodes(element, '@xsi:type')[0]?.content.trim() ?? '';
  const colon = value.indexOf(':');
  return { prefix: value.slice(0, Math.max(0, colon)), name: value.slice(colon + 1) };
}

/** The namespace of each xsi:type value, in document order. Exclusive canonicalisation does not sign these. */
export function typeNamespaces(document: XmlDocument): (string | null)[] {
  return typedElements(document).map((element) => {
    const uri = element.namespaceForPrefix(typeOf(element).prefix);
    if (uri && uri.length > maxUriLength)
      throw notVerified('too-large', `The namespace of an xsi:type is longer than ${maxUriLength} characters.`);
    return uri;
  });
}

function declare(element: XmlElement, uri: string): void {
  const { prefix, name } = typeOf(element);
  if (prefix) return element.addNsDeclaration(uri, prefix);
  // A default namespace would capture descendants that have none.
  let spare = 'type';
  while (element.namespaceForPrefix(spare)) spare += '_';
  element.addNsDeclaration(uri, spare);
  for (const type of nodes(element, '@xsi:type') as XmlAttribute[]) type.value = `${spare}:${name}`;
}

/**
 * Declares the prefixes that xsi:type values lack in a canonical document. A signed declaration always wins. An added
 * one cannot rename anything: where a prefix is unbound, each descendant with it in a name has a signed one of its own.
 */
export function restoreTypeNamespaces(canonical: Buffer, uris: (string | null)[]): Buffer {
  if (uris.length === 0) return canonical;
  return withDocument(parse(canonical), (document) => {
    const unbound = typedElements(document)
      .map((element, index) => ({ element, uri: uris[index] }))
      .filter(({ element }) => !element.namespaceForPrefix(typeOf(element).prefix));
    for (const { element, uri } of unbound) if (uri) declare(element, uri);
    return unbound.length > 0 ? canonicalise(document, { mode: XmlC14NMode.XML_C14N_1_0 }, Infinity) : canonical;
  });
}
