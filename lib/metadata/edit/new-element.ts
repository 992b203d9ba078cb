import { namespaces } from '../xml/namespaces';
import { escapeAttribute, escapeText } from '../xml/serialise';
import { namespaceOf, type XmlElement } from '../xml/tree';

/** An element to insert. Its names have the conventional prefixes. */
export interface NewElement {
  name: string;
  attributes: Record<string, string | undefined>;
  content: string | NewElement[];
  /** The whole text of a copy, with the declarations that it needs. It then stands for the attributes and content. */
  verbatim?: string;
}

export function element(
  name: string,
  attributes: NewElement['attributes'] = {},
  content: NewElement['content'] = [],
): NewElement {
  return { name, attributes, content };
}

/** `newline` starts a line at the element's own depth, and `step` goes one deeper. Both are empty on one long line. */
export interface Layout {
  newline: string;
  step: string;
}

function prefixesInScope(scope: XmlElement | undefined): string[] {
  return scope ? [...scope.declarations.keys(), ...prefixesInScope(scope.parent)] : [];
}

/** Writes names with the prefixes that are in scope at this element, and collects the declarations that are missing. */
export function speller(scope: XmlElement): { spell(name: string, isAttribute?: boolean): string; declared(): string } {
  const added = new Map<string, string>();
  function prefixFor(conventional: keyof typeof namespaces, isAttribute: boolean): string {
    const uri = namespaces[conventional];
    const bound = prefixesInScope(scope).find((one) => (one || !isAttribute) && namespaceOf(scope, one) === uri);
    if (bound !== undefined) return bound;
    let prefix: string = conventional;
    while (namespaceOf(scope, prefix)) prefix += '_';
    added.set(prefix, uri);
    return prefix;
  }
  return {
    spell(name, isAttribute = false) {
      const [conventional = '', localName] = name.split(':');
      if (localName === undefined || conventional === 'xml') return name;
      const prefix = prefixFor(conventional as keyof typeof namespaces, isAttribute);
      return prefix ? `${prefix}:${localName}` : localName;
    },
    declared: () => [...added].map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`).join(''),
  };
}

/** The text of a new child of `parent`. */
export function writeElement(root: NewElement, parent: XmlElement, { newline, step }: Layout): string {
  const names = speller(parent);
  function write({ name, attributes, content, verbatim }: NewElement, line: string): [head: string, rest: string] {
    if (verbatim) return [verbatim, ''];
    const tag = names.spell(name);
    const pairs = Object.entries(attributes)
      .map(([key, value]) => (value === undefined ? '' : ` ${names.spell(key, true)}="${escapeAttribute(value)}"`))
      .join('');
    if (content.length === 0) return [`<${tag}`, `${pairs}/>`];
    const inner =
      typeof content === 'string'
        ? escapeText(content)
        : content.map((child) => line + step + write(child, line + step).join('')).join('') + line;
    return [`<${tag}`, `${pairs}>${inner}</${tag}>`];
  }
  const [head, rest] = write(root, newline);
  return head + names.declared() + rest;
}
